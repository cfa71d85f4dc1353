"""The pictures in a file, in forms that any browser shows. It runs in a contained kernel."""

from base64 import b64encode
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile, is_zipfile

from PIL import Image, ImageOps

MAX_PIXELS = 1600
MAX_BYTES = 700_000
_IN_DOCUMENTS = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".webp", ".heic", ".svg")


def picture_in(path: Path, index: int) -> dict[str, Any]:
    """A picture, or a page of a PDF, as ``kind`` and base64 ``content``; and their ``count``."""
    if is_zipfile(path):  # as Word, PowerPoint and OpenDocument files are
        with ZipFile(path) as document:
            names = [n for n in sorted(document.namelist()) if n.lower().endswith(_IN_DOCUMENTS)]
            names = [name for name in names if "thumbnail" not in name.lower()] or names
            return {"count": len(names)} | _from_bytes(document.read(names[index]), 0)[0]
    raw = path.read_bytes()
    picture, count = _page(raw, index) if b"%PDF-" in raw[:1024] else _from_bytes(raw, index)
    return {"count": count} | picture


def _page(raw: bytes, index: int) -> tuple[dict[str, str], int]:
    from pypdfium2 import PdfDocument

    document = PdfDocument(raw)
    page = document[index]
    return _fitted(page.render(scale=MAX_PIXELS / max(page.get_size())).to_pil()), len(document)


def _from_bytes(raw: bytes, index: int) -> tuple[dict[str, str], int]:
    if raw.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") and b"<svg" in raw:
        return _encoded("svg+xml", raw), 1
    if raw[4:8] == b"ftyp":
        from pi_heif import register_heif_opener

        register_heif_opener()
    # Pillow would hand some other formats to an outside program.
    formats = ["PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP", "AVIF", "HEIF"]
    Image.init()
    image = Image.open(BytesIO(raw), formats=[each for each in formats if each in Image.OPEN])
    count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    if index:
        image.seek(index)
    return _fitted(image), count


def _fitted(image: Image.Image) -> dict[str, str]:
    image.thumbnail((MAX_PIXELS, MAX_PIXELS))
    upright = ImageOps.exif_transpose(image).convert("RGBA")
    paper = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")
    for quality in (85, 60, 25):
        content = BytesIO()
        paper.save(content, "JPEG", quality=quality)
        if content.tell() <= MAX_BYTES:
            break
    return _encoded("jpeg", content.getvalue())


def _encoded(kind: str, content: bytes) -> dict[str, str]:
    return {"kind": f"image/{kind}", "content": b64encode(content).decode("ascii")}
