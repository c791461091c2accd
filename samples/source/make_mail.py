"""usage: make_mail.py FOLDER EML. Writes the streams of a .msg into a folder for `docfile pack`, and an .eml."""
import email.message
import email.policy
import pathlib
import struct
import sys

TEXT, BYTES, NUMBER, READABLE_AND_WRITABLE = 0x001F, 0x0102, 0x0003, 6


def write_properties(folder, header, values):
    """[MS-OXMSG] 2.4: a table of all properties, and a stream for each text or run of bytes."""
    folder.mkdir(parents=True)
    table = header
    for number, value in values.items():
        if isinstance(value, int):
            kind, field = NUMBER, value
        else:
            kind, data = (TEXT, value.encode('utf-16-le')) if isinstance(value, str) else (BYTES, value)
            field = len(data) + (2 if kind == TEXT else 0)
            (folder / f'__substg1.0_{number:04X}{kind:04X}').write_bytes(data)
        table += struct.pack('<HHIQ', kind, number, READABLE_AND_WRITABLE, field)
    (folder / '__properties_version1.0').write_bytes(table)


def write_msg(folder, attachments):
    count = len(attachments)
    write_properties(folder, struct.pack('<8x4I8x', 0, count, 0, count), {
        0x001A: 'IPM.Note',
        0x0037: 'The figures',
        0x0E07: 0x11,  # Read, and has attachments
        0x1000: 'The budget and the sizes are attached.',
        0x340D: 0x40000,  # Text is Unicode
    })
    names = folder / '__nameid_version1.0'
    names.mkdir()
    for number in 2, 3, 4:
        (names / f'__substg1.0_{number:04X}{BYTES:04X}').touch()
    for index, file in enumerate(attachments):
        write_properties(folder / f'__attach_version1.0_#{index:08X}', bytes(8), {
            0x0E21: index,
            0x3701: file.read_bytes(),
            0x3705: 1,  # The bytes are in the mail
            0x3707: file.name,
        })


def write_eml(path, attachment):
    mail = email.message.EmailMessage(email.policy.SMTP)
    mail['From'] = 'sender@example.org'
    mail['To'] = 'recipient@example.org'
    mail['Subject'] = 'A letter'
    mail.set_content('The letter is attached.')
    mail.add_attachment(attachment.read_bytes(), 'application', 'msword', filename=attachment.name)
    mail.set_boundary('next-part')
    path.write_bytes(bytes(mail))


write_msg(pathlib.Path(sys.argv[1]), [pathlib.Path('budget.xls'), pathlib.Path('source/sizes.csv')])
write_eml(pathlib.Path(sys.argv[2]), pathlib.Path('letter.doc'))
