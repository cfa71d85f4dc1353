"""Class lists and tables of times, as other countries' systems and spreadsheets save them."""

import re
from datetime import date, datetime
from pathlib import Path

import pytest
from openpyxl import Workbook

from kinelab_grader._errors import KinelabError
from kinelab_grader.classroom._intake.roster import Person, read_roster
from kinelab_grader.classroom._intake.table import read_table

TIME = "Last modified (submission)"
TWO = [Person("s001", "张三"), Person("s002", "李四")]


@pytest.fixture
def save(tmp_path):
    def save(text, encoding="utf-8"):
        (path := tmp_path / "class.xls").write_bytes(text.encode(encoding))
        return path

    return save


def listing(names):
    return "ID,Name\n" + "".join(f"{n},{name}\n" for n, name in enumerate(names.split()))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", "Иванов Петрова"),
        ("cp1251", "ИВАНОВ ПЕТРОВ"),
        ("cp949", "김철수 이영희"),
        ("gbk", "李明 刘芳"),
        ("big5", "陳小明 林小華"),
        ("shift_jis", "山田太郎 佐藤花子"),
        ("cp1250", "Dvořák Černý"),
        ("cp1250", "Łukasz Wiśniewska"),
        ("cp1250", "Kovačić"),
        ("cp1250", "Gergő Kovács"),
        ("cp1252", "Søren Muñoz Hélène João Niccolò Groß Zoë"),
        ("cp1252", "Chloè"),
        ("cp1254", "Yılmaz Şahin Çağlar"),
        ("cp1257", "Bērziņš"),
    ],
)
def test_a_code_page_is_known_by_its_names(save, encoding, names):
    people = read_roster(save(listing(names), encoding))
    assert [person.name for person in people] == names.split()


@pytest.mark.parametrize(
    ("encoding", "names", "cause"),
    [
        ("cp1253", "Γιώργος Μαρία", "line 2"),
        ("koi8-r", "Иванов", "unclear"),
        ("mac-roman", "Müller", "unclear"),
        ("cp850", "Müller", "unclear"),
    ],
)
def test_an_unclear_code_page_is_asked_for(save, encoding, names, cause):
    path = save(listing(names), encoding)
    with pytest.raises(KinelabError, match=f"{cause}.*--encoding"):
        read_roster(path)
    assert [person.name for person in read_roster(path, encoding=encoding)] == names.split()


@pytest.mark.parametrize(
    ("encoding", "names", "said"),
    [
        (
            "cp1252",
            "Müller Sigurður",
            "'Sigurður' in cp1252. It could also say 'Sigurđur' in cp1250",
        ),
        ("cp1252", "Peña Chloè Høyer Gençer", "'Peña' in cp1252"),
        ("cp1252", "JoséMaría Muñoz", "'JoséMaría' in cp1252"),
        ("gbk", "啊唱促", "'啊唱促' in gb18030. It could also say .* in cp949"),
    ],
)
def test_a_doubtful_code_page_is_read_as_it_always_was_and_named(
    course, save, encoding, names, said
):
    output = course.run("roster", save(listing(names), encoding))
    assert all(f"{n}  {name}\n" in output for n, name in enumerate(names.split()))
    assert re.search(f"taken to say {said}.*--encoding", output)


def test_a_class_keeps_the_ids_it_was_enrolled_with(course, save):
    path = save("Roll No,Name,Email\n101,Aa,a@example.org\n102,Bb,b@example.org\n")
    assert [person.id for person in read_roster(path)] == ["101", "102"]
    course.run("roster", path, "--id-column", "Email")
    course.run("roster", path)
    assert "101" not in course.run("roster")


def test_headings_settle_the_code_page(save):
    assert read_roster(save("학번,성명\n1,가나다\n", "cp949")) == [Person("1", "가나다")]


@pytest.mark.parametrize(
    "header",
    [
        "Vorname,Nachname,ID-Nummer,E-Mail-Adresse",
        "Vorname,Name,Matrikelnummer,E-Mail",
        "Prénom,Nom de famille,Numéro d’identification,Adresse de courriel",
        "Nombre,Apellido(s),Número de ID,Dirección de correo",
        "Имя,Фамилия,Индивидуальный номер,Адрес электронной почты",
        "이름,성,ID 번호,이메일 주소",
        "名,姓,IDナンバー,メールアドレス",
        "名字,姓氏,學號,電子郵件信箱",
    ],
)
def test_a_class_list_in_another_language(save, header):
    people = read_roster(save(f"{header}\nAnn,Aa,s001,a@example.org\n"))
    assert people == [Person("s001", "Aa", "Ann", "a@example.org")]


def test_brightspace_own_export(save):
    header = "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n"
    assert read_roster(save(f"{header}#007,#aa.1,Aa,Ann,#\n")) == [
        Person("007", "Aa", "Ann", login="aa.1")
    ]
    assert read_roster(save(f"{header}#,#aa.1,Aa,Ann,#\n"))[0].id == "aa.1"


def test_details_above_the_header_are_not_the_header(save):
    assert read_roster(save("ID:,ME301\n学号,姓名\ns001,张三\ns002,李四\n")) == TWO


@pytest.mark.parametrize(
    "text",
    [
        "序号,学号,姓名,,序号,学号,姓名\n1,s001,张三,,3,s002,李四\n2,,,,4,,\n",
        "姓名,学号,姓名,学号,备注\n张三,s001,李四,s002,x\n",
        "学号,姓名,学号2,姓名3,学号4,姓名5\ns001,张三,,,s002,李四\n",
        "学号,姓名,学号,成绩\ns001,张三,s001,9\ns002,李四,s002,8\n",
    ],
)
def test_blocks_side_by_side(save, text):
    assert read_roster(save(text)) == TWO


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ID,Name,ID,Name\n1,A,2,B\n3,C,,D\n", "row 3 of block 2.*blank"),
        ("ID,Name,ID\n1,A,2\n", "2 columns headed 'ID', which differ"),
    ],
)
def test_a_fault_in_blocks_is_named(save, text, cause):
    with pytest.raises(KinelabError, match=cause):
        read_roster(save(text))


def test_an_old_workbook():
    table = read_table(Path(__file__).parent / "data" / "class.xls", ["学号"])
    assert table.rows == {
        3: ["202700010001", "张三", "2027-03-26 21:05:00"],
        4: ["00042", "李四", "2027-03-27"],
    }


def test_a_workbook_tells_a_day_from_its_midnight(tmp_path):
    book = Workbook()
    for value in ("Submitted", date(2027, 3, 26), datetime(2027, 3, 26)):
        book.active.append([value])
    book.save(path := tmp_path / "times.xlsx")
    assert read_table(path, ["Submitted"]).rows == {2: ["2027-03-26"], 3: ["2027-03-26 00:00:00"]}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk"])
@pytest.mark.parametrize(
    "text",
    [
        "学号\t姓名\ns001\t张三\ns002\t李四\n",
        '<meta charset="gb2312"><style>td {}</style><TABLE><TR><TD colspan=3>名单'
        "<TR><TH>班级<TH>学号<TH>姓名<TR><TD rowspan=2>1<TD>&nbsp;s001<TD><b>张</b>三"
        "<TR><TD>s002<TD>李&#22235;</TABLE>printed today",
        '<?xml version="1.0"?><Workbook><Worksheet><Table><Row><Cell ss:MergeAcross="1"/>'
        "<Cell><Data>学号</Data></Cell><Cell><Data>姓名</Data></Cell></Row>"
        '<Row><Cell ss:Index="3"><Data>s001</Data></Cell><Cell><Data>张三</Data></Cell></Row>'
        "<Row><Cell/><Cell/><Cell><Data>s002</Data></Cell><Cell><Data><![CDATA[李四]]></Data>"
        "</Cell></Row></Table></Worksheet></Workbook>",
    ],
)
def test_text_that_is_named_xls(save, text, encoding):
    assert read_roster(save(text, encoding)) == TWO


# The last two languages are known only by the worksheet's shape.
WORKSHEETS = [
    "识别码|全名|电子邮件|最后修改（学生）|最后修改（教师）|参与者|2027年03月27日 星期六 21:05",
    "ID|Vollständiger Name|E-Mail-Adresse|Zuletzt geändert (Abgabe)|Zuletzt geändert (Bewertung)"
    "|Teilnehmer/in|Samstag, 27. März 2027, 21:05",
    "Identifiant|Nom complet|Adresse de courriel|Dernière modification (travail remis)"
    "|Dernière modification (note)|Participant|samedi 27 mars 2027, 21:05",
    "Identificador|Nombre completo|Dirección de correo|Última modificación (entrega)"
    "|Última modificación (calificación)|Participante|sábado, 27 de marzo de 2027, 21:05",
    "Идентификатор|Полное имя|Адрес электронной почты|Последнее изменение (ответ)"
    "|Последнее изменение (оценка)|Участник|Суббота, 27 марта 2027, 21:05",
    "식별자|이름|이메일 주소|마지막 수정됨(제출)|마지막 수정됨(성적)|참가자"
    "|2027년 3월 27일, 토요일, 오후 9:05",
    "ID|氏名|メールアドレス|最終更新日時 (提出)|最終更新日時 (評定)|参加者"
    "|2027年 03月 27日(土曜日) 21:05",
    "Tunniste|Koko nimi|Sähköposti|Muokattu (palautus)|Muokattu (arvosana)|Osallistuja "
    "|lauantai, 27. maaliskuuta 2027, 21.05",
    "Identyfikator|Pełna nazwa|Poczta|Zmiana (praca)|Zmiana (ocena)|Uczestnik "
    "|sobota, 27 marca 2027, 21:05",
]


@pytest.mark.parametrize("words", WORKSHEETS, ids=range(len(WORKSHEETS)))
def test_moodle_worksheet(save, words):
    *header, participant, time = words.split("|")
    rows = [header, [f"{participant}11", "Ann Aa", "a@example.org", time, "2027-04-01 08:00"]]
    rows.append([f"{participant}12", "Bo Bb", "b@example.org", "-", "-"])
    path = save("\n".join(",".join(f'"{cell}"' for cell in row) for row in rows))
    table = read_table(path, [TIME])
    assert table.columns(["Identifier", "ID", "Email", TIME]) == [0, 2, 3]
    assert [row[3] for row in table.rows.values()] == [time, "-"]
    assert read_roster(path)[0] == Person("a@example.org", "Ann Aa", email="a@example.org")


def test_ids_beside_moodle_heading_are_not_participants(save):
    table = read_table(save(f"ID,Name,{TIME}\ns1,A,-\ns2,B,-\n"), [TIME])
    assert table.columns(["ID"]) == [0]


def test_a_list_without_names_is_pointed_out(course, save):
    assert "No names were read" in course.run("roster", save("ID,Nimi\n1,A\n"))
