"""What a column's heading means, in the languages that Moodle and registries write it in."""

import unicodedata

PARTICIPANT = "Identifier"
MOODLE_TIME = "Last modified (submission)"
_TRANSLATIONS = {
    "Student ID": "OrgDefinedId|Matrikelnummer|Matrikel-Nr|Matr.-Nr|Mtknr|Numéro d'étudiant"
    "|Numéro étudiant|Matricule|Matrícula|Studentnummer|Numer albumu|Nr indeksu|Öğrenci No"
    "|Öğrenci numarası|Номер зачетной книжки|Номер студенческого билета|학번|学籍番号|学生番号"
    "|Roll No|Roll number|Enrollment No|Enrolment No|Registration No|Registration number|学号|學號",
    "ID number": "ID-Nummer|Numéro d'identification|Número de ID|Número ID|Número de identificación"
    "|Número de identificação|Codice identificativo|Numer ID|Индивидуальный номер|ID 번호"
    "|IDナンバー|IDナンバ",
    "Username": "Anmeldename|Benutzername|Nom d'utilisateur|Nombre de usuario|Nome de usuário"
    "|Identificação de usuário|Gebruikersnaam|Nazwa użytkownika|Kullanıcı adı|Логин|아이디"
    "|사용자 아이디|ユーザ名|帳號|用户名",
    "Email": "E-Mail-Adresse|Adresse de courriel|Courriel|Adresse e-mail|Dirección de correo"
    "|Correo electrónico|Endereço de email|Indirizzo email|E-mailadres|E-posta adresi"
    "|Адрес электронной почты|Электронная почта|이메일|이메일 주소|メールアドレス|電子郵件"
    "|電子郵件信箱|Email地址|Email address|电子邮件|电子邮件地址|邮箱",
    "Last name": "Nachname|Familienname|Nom|Nom de famille|Apellido|Apellido(s)|Sobrenome|Apelido"
    "|Cognome|Achternaam|Nazwisko|Příjmení|Soyadı|Soyad|Фамилия|Прізвище|성|Surname|姓|姓氏",
    "First name": "Vorname|Prénom|Nombre|Nombre(s)|Nome|Voornaam|Imię|Jméno|Křestní jméno|Adı|Ad"
    "|Имя|Ім'я|이름|名|名字",
    "Full name": "Vollständiger Name|Nom complet|Nombre completo|Nome completo|Volledige naam|Naam"
    "|Imię i nazwisko|Celý název|Adı Soyadı|Ad Soyad|Полное имя|ФИО|ПІБ|성명|氏名|名前|フルネーム"
    "|Name|姓名|全名",
    PARTICIPANT: "Identifiant|Identificador|Identificativo|Идентификатор|识别码|識別碼|标识符"
    "|식별자",
    MOODLE_TIME: "Zuletzt geändert (Abgabe)|Dernière modification (travail remis)"
    "|Última modificación (entrega)|Última modificación (envío)|Última atualização (submissão)"
    "|Última modificação (submissão)|Ultima modifica (consegna)|Son düzenleme (gönderim)"
    "|Последнее изменение (ответ)|最終更新日時 (提出)|最后修改（学生）|最後修改（學生）"
    "|最后修改（提交）|最後修改的(作業)|마지막 수정됨(제출)",
    "Submitted": "Submitted at|Time|提交时间|繳交時間|提出日時|제출 일시|Abgabezeit"
    "|Fecha de entrega|Date de remise|Время сдачи",
}


def heading_key(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


_MEANINGS = {
    heading_key(heading): english
    for english, others in _TRANSLATIONS.items()
    for heading in (english, *others.split("|"))
}
# These have their own place in the order in which columns are tried for the ID or the time.
_RANKED = set(map(heading_key, ["学号", "學號", "Submitted at", "Time", "提交时间"]))


def meaning(heading: str) -> str:
    """The usual English heading for this one, or nothing if it is not known."""
    return _MEANINGS.get(heading_key(heading), "")


def translated_keys(header: list[str]) -> list[str]:
    """The key of each heading's English form."""
    keys = list(map(heading_key, header))
    # Beside these, a plain "Name" is the family name.
    family = {"name", "naam"} if {"vorname", "voornaam"} & set(keys) else set()
    return [
        "lastname" if key in family else key if key in _RANKED else heading_key(meaning(key) or key)
        for key in keys
    ]
