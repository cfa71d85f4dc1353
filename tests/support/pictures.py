"""Pictures of one color each, in the kinds of file that students hand in."""

import re
from base64 import b64decode, b64encode
from io import BytesIO
from zipfile import ZipFile

from PIL import Image

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
SCRIPTED_SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40" onload="top.ran = true">'
    '<script>top.ran = true</script><circle cx="20" cy="20" r="18"/></svg>'
)
# A blue square. Kinelab's HEIC library only decodes.
HEIC = b64decode(
    "AAAAHGZ0eXBoZWljAAAAAG1pZjFoZWljbWlhZgAAAVZtZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAA"
    "AAAAAAAAACJpbG9jAAAAAERAAAEAAQAAAAABegABAAAAAAAAAB0AAAAjaWluZgAAAAAAAQAAABVpbmZlAgAAAAABAABo"
    "dmMxAAAAAA5waXRtAAAAAAABAAAA1mlwcnAAAAC3aXBjbwAAAHhodmNDAQNwAAAAkAAAAAAAHvAA/P34+AAADwNgAAEA"
    "GEABDAH//wNwAAADAJAAAAMAAAMAHroCQGEAAQArQgEBA3AAAAMAkAAAAwAAAwAeoCCBBZbqSSmubgIaDAgAAAMAyAAA"
    "AwAIQGIAAQAHRAHBcrAiQAAAABNjb2xybmNseAABAA0ABoAAAAAUaXNwZQAAAAAAAABAAAAAQAAAABBwaXhpAAAAAAMI"
    "CAgAAAAXaXBtYQAAAAAAAAABAAEEgQIDBAAAACVtZGF0AAAAGSgBrxOA5TPAn//4ZCiv/gIdX+/UK1Q9T4A="
)


def picture(color, kind="PNG", size=(60, 40), **options):
    content = BytesIO()
    Image.new("RGB", size, color).save(content, kind, **options)
    return content.getvalue()


def encoded(color):
    return b64encode(picture(color)).decode("ascii")


def pdf(first, *others):
    pages = [Image.new("RGB", (60, 40), color) for color in others]
    return picture(first, "PDF", save_all=True, append_images=pages)


def word_file(color):
    content = BytesIO()
    with ZipFile(content, "w") as document:
        document.writestr("word/document.xml", "<document/>")
        document.writestr("word/media/image1.png", picture(color))
    return content.getvalue()


def images_in(page):
    """The pictures of a page, but for its SVG ones."""
    found = re.findall(r'<img src="data:image/(?:png|jpeg);base64,([^"]*)"', page)
    return [Image.open(BytesIO(b64decode(content))).convert("RGB") for content in found]


def colors_in(page):
    centers = (each.getpixel((each.width // 2, each.height // 2)) for each in images_in(page))
    return [tuple(255 * (level > 127) for level in center) for center in centers]
