package docfile.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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
      def call(document, macro):
          libraries = document.BasicLibraries
          module = macro.split('.')[0]
          library = next(name for name in libraries.ElementNames if libraries.getByName(name).hasByName(module))
          address = 'vnd.sun.star.script:%s.%s?language=Basic&location=document' % (library, macro)
          return document.ScriptProvider.getScript(address).invoke((), (), ())[0]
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
              path, password, macro = line.split('\\t')
              options = (PropertyValue('Hidden', 0, True, 0), PropertyValue('MacroExecutionMode', 0, 4 if macro else 0, 0),
                  PropertyValue('Password', 0, password, 0))
              try:
                  document = desktop.loadComponentFromURL('file://' + path, '_blank', 0, options if password else options[:2])
              except Exception:
                  document = None
              print(ascii(call(document, macro) if macro else contents(document)) if document else 'refused')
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
    return open(folder, passwords, "");
  }

  /** For each file, what a function such as {@code Module.Name} returns. */
  public static List<String> call(Path folder, List<Path> files, String function)
      throws IOException {
    Map<Path, String> passwords = new LinkedHashMap<>();
    files.forEach(file -> passwords.put(file, ""));
    return open(folder, passwords, function);
  }

  private static List<String> open(Path folder, Map<Path, String> passwords, String function)
      throws IOException {
    Outside.tool("soffice");
    Path list =
        Files.write(
            folder.resolve("to read"),
            passwords.entrySet().stream()
                .map(file -> file.getKey() + "\t" + file.getValue() + "\t" + function)
                .toList());
    return Run.of(Outside.python("uno"), "-c", OPEN_EACH, folder.resolve("profile"), list)
        .succeeded()
        .text()
        .lines()
        .toList();
  }
}
