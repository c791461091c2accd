#!/bin/sh
# Makes the samples again. Needs Debian's libreoffice-writer, libreoffice-calc, python3-uno and wixl.
set -eu
cd "$(dirname "$0")"
profile=$(mktemp -d)
trap 'rm -rf "$profile"' EXIT
office() { soffice "-env:UserInstallation=file://$profile" --headless --convert-to "$@" >/dev/null; }
office 'doc:MS Word 97' source/letter.html --infilter='HTML (StarWriter)'
office xls source/sizes.csv
(cd source && wixl -o ../setup.msi setup.wxs)
/usr/bin/python3 source/add_macro.py "$profile" source/budget.csv source/Greeting.bas budget.xls

office xlsx source/salaries.csv --outdir "$profile"
../docfile encrypt "$profile/salaries.xlsx" -o salaries.xlsx --password-file password.txt --force

mkdir -p inbox
python3 source/make_mail.py "$profile/mail" inbox/letter.eml
../docfile pack "$profile/mail" -o inbox/figures.msg --force

cp letter.doc damaged.doc
dd if=/dev/zero of=damaged.doc bs=512 count=1 conv=notrunc 2>/dev/null
