package docfile.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What LibreOffice reads from documents. */
public final class LibreOffice {
  public static final String REFUSED = "refused";

  private static final String OPEN_EACH =
      """
      import subprocess, sys, time, uno
      from com.sun.star.beans import PropertyValue
      def cells(sheet):
          cursor = sheet.createCursor()
          cursor.gotoEndOfUsedArea(True)
          return sheet.Name, cursor.DataArray, sheet.DrawPage.Count
      def contents(document):
          if hasattr(document, 'Sheets'):
              return [cells(sheet) for sheet in document.Sheets]
          if hasattr(document, 'Text'):
              return document.Text.String, document.DrawPage.Count
          return [[getattr(shape, 'String', '') for shape in page] for page in document.DrawPages]
      office = subprocess.Popen(['soffice', '--headless', '-env:UserInstallation=file://' + sys.argv[1],
          '--accept=pipe,name=docfile%d;urp;' % id(sys)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
      local = uno.getComponentContext()
      resolver = local.ServiceManager.createInstance('com.sun.star.bridge.UnoUrlResolver')
      for attempt in range(600):
          try:
              context = resolver.resolve('uno:pipe,name=docfile%d;urp;StarOffice.ComponentContext' % id(sys))
              break
          except Exception:
              time.sleep(0.2)
      desktop = context.ServiceManager.createInstanceWithContext('com.sun.star.frame.Desktop', context)
      try:
          for line in open(sys.argv[2], encoding='utf-8').read().splitlines():
              path, password = line.split('\\t')
              options = (PropertyValue('Hidden', 0, True, 0), PropertyValue('Password', 0, password, 0))
              try:
                  document = desktop.loadComponentFromURL('file://' + path, '_blank', 0, options if password else options[:1])
              except Exception:
                  document = None
              print(ascii(contents(document)) if document else 'refused')
              if document:
                  document.close(True)
      finally:
          try:
              desktop.terminate()
          except Exception:
              pass
          office.wait()
      """;

  private LibreOffice() {}

  /**
   * A line for each file, with its text or cells and its number of drawings. An empty password is
   * none.
   */
  public static List<String> read(Path folder, Map<Path, String> passwords) throws IOException {
    Outside.tool("soffice");
    Path list =
        Files.write(
            folder.resolve("to read"),
            passwords.entrySet().stream()
                .map(file -> file.getKey() + "\t" + file.getValue())
                .toList());
    return Run.of(Outside.python("uno"), "-c", OPEN_EACH, folder.resolve("profile"), list)
        .succeeded()
        .text()
        .lines()
        .toList();
  }
}
