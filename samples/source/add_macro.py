"""usage: add_macro.py PROFILE TABLE MODULE OUTPUT. Has LibreOffice save a table as a .xls with one VBA module."""
import pathlib
import subprocess
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.script.ModuleType import NORMAL

profile, table, module, output = (pathlib.Path(name).resolve() for name in sys.argv[1:])
pipe = f'pipe,name={profile.name};urp;'


def options(**values):
    return tuple(PropertyValue(name, 0, value, 0) for name, value in values.items())


def connect():
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext('com.sun.star.bridge.UnoUrlResolver', local)
    for _ in range(300):
        try:
            return resolver.resolve(f'uno:{pipe}StarOffice.ServiceManager')
        except NoConnectException:
            time.sleep(0.1)
    sys.exit('LibreOffice did not start')


with subprocess.Popen(['soffice', f'-env:UserInstallation={profile.as_uri()}', '--headless', f'--accept={pipe}']):
    desktop = connect().createInstance('com.sun.star.frame.Desktop')
    try:
        document = desktop.loadComponentFromURL(table.as_uri(), '_blank', 0, options(Hidden=True))
        libraries = document.BasicLibraries
        # Only a project in this mode is saved as VBA.
        libraries.VBACompatibilityMode = True
        libraries.ProjectName = 'VBAProject'
        library = libraries.createLibrary('VBAProject')
        library.insertModuleInfo(module.stem, uno.createUnoStruct('com.sun.star.script.ModuleInfo', None, NORMAL))
        library.insertByName(module.stem, module.read_text())
        document.storeToURL(output.as_uri(), options(FilterName='MS Excel 97'))
        document.close(True)
    finally:
        desktop.terminate()
