#!/bin/sh
# Makes the samples again. Needs Debian's libreoffice-writer, libreoffice-calc and wixl.
set -eu
cd "$(dirname "$0")"
profile=$(mktemp -d)
trap 'rm -rf "$profile"' EXIT
office() { soffice "-env:UserInstallation=file://$profile" --headless --convert-to "$@" >/dev/null; }
office 'doc:MS Word 97' source/letter.html --infilter='HTML (StarWriter)'
office xls source/sizes.csv
(cd source && wixl -o ../setup.msi setup.wxs)
