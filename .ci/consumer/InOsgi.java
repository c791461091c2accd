import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Takes the folder of samples and some bundles. Says whether three samples have macros. */
public final class InOsgi {
  public static void main(String[] arguments) throws Exception {
    FrameworkFactory factory = ServiceLoader.load(FrameworkFactory.class).findFirst().orElseThrow();
    Framework framework = factory.newFramework(Map.of());
    framework.start();
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (String jar : List.of(arguments).subList(1, arguments.length)) {
        bundles.add(framework.getBundleContext().installBundle(Path.of(jar).toUri().toString()));
      }
      Class<?> document = null;
      for (Bundle bundle : bundles.subList(1, bundles.size())) {
        bundle.start();
        if (bundle.getSymbolicName().equals("docfile.ole")) {
          document = bundle.loadClass("docfile.ole.content.Document");
        }
      }
      // Without the bundles for passwords and mail, the last two would not be ABSENT.
      List<String> answers = new ArrayList<>();
      for (String name : List.of("budget.xls", "salaries.xlsx", "inbox/letter.eml")) {
        answers.add(macrosIn(document, Path.of(arguments[0], name)));
      }
      System.out.println(String.join(" ", answers));
    } finally {
      framework.stop();
    }
  }

  private static String macrosIn(Class<?> document, Path file) throws Exception {
    Object plain = document.getMethod("open", Path.class).invoke(null, file);
    Object opened =
        document.getMethod("withPassword", char[].class).invoke(plain, "sesame".toCharArray());
    Object check = document.getMethod("checkForMacros").invoke(opened);
    return check.getClass().getMethod("presence").invoke(check).toString();
  }
}
