package docfile.cli.report;

import docfile.cli.io.Text;
import docfile.ole.DocumentInfo;
import docfile.ole.MacroPresence;
import docfile.ole.Problem;
import docfile.ole.Protection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page opens with. An answer is a subject, a sentence, and the style of that sentence. */
final class Answers {
  private static final String PLAIN = "";
  private static final String WARNING = "warning";
  private static final String ERROR = "error";
  private static final String UNKNOWN = "Unknown: not all of it could be searched";
  private static final List<String> INSTALLERS = List.of("msi", "msp", "mst");

  private Answers() {}

  /**
   * @param repaired whether this is about what a repair finds, which may be less than there was
   */
  static List<List<String>> about(DocumentInfo info, ContentRows contents, boolean repaired) {
    List<List<String>> answers =
        new ArrayList<>(
            List.of(
                macros(info, contents, repaired), files(info, contents, repaired), password(info)));
    if (info.isSigned()) {
      answers.add(List.of("Signature", "It has one, which Docfile does not verify", PLAIN));
    }
    return answers;
  }

  private static List<String> macros(DocumentInfo info, ContentRows contents, boolean repaired) {
    boolean unsure = repaired || !contents.macroProblems.isEmpty();
    if (!contents.modules.isEmpty()) {
      String count = Text.count(contents.modules.size(), "module");
      return List.of("Macros", "Yes: " + count + (unsure ? ", and maybe more" : ""), WARNING);
    }
    if (info.macros() == MacroPresence.PRESENT) {
      return List.of("Macros", "Yes, but there is no source to show", WARNING);
    }
    return List.of("Macros", unsure ? UNKNOWN : "None", unsure ? WARNING : PLAIN);
  }

  private static List<String> files(DocumentInfo info, ContentRows contents, boolean repaired) {
    if (INSTALLERS.contains(info.extension()) && contents.files.isEmpty()) {
      return List.of("Embedded files", "An installer's cabinets are not searched", PLAIN);
    }
    boolean unsure = repaired || !contents.fileProblems.isEmpty();
    int count = contents.files.size();
    String answer =
        contents.hasMoreFiles
            ? "Over " + count + "; `docfile embedded -r` lists them all"
            : count > 0 ? count + (unsure ? ", and maybe more" : "") : unsure ? UNKNOWN : "None";
    return List.of("Embedded files", answer, unsure ? WARNING : PLAIN);
  }

  private static List<String> password(DocumentInfo info) {
    Protection own = info.protections().get("/");
    if (own == Protection.OPENED_BY_PASSWORD) {
      return List.of(
          "Password", "Yes; opened with the one you gave. This page is not encrypted.", WARNING);
    }
    if (own == Protection.OPENED_BY_DEFAULT) {
      return List.of("Password", "Yes: the default one, which Office does not ask for", WARNING);
    }
    if (info.isEncrypted()) {
      return List.of("Password", "It is encrypted, and was not opened", WARNING);
    }
    return info.protections().isEmpty()
        ? List.of("Password", "None", PLAIN)
        : List.of("Password", "None itself, but a file within it has one", WARNING);
  }

  /**
   * @param errors how many errors the check of the container found
   */
  static List<String> damage(long errors, @Nullable ContentRows contents) {
    if (errors > 0) {
      return List.of("Damage", "Yes: " + Text.count(errors, "error") + " in the container", ERROR);
    }
    if (contents == null) {
      return List.of("Damage", "Yes: the file does not open", ERROR);
    }
    return contents.problems().stream().anyMatch(problem -> problem.kind() == Problem.Kind.DAMAGED)
        ? List.of("Damage", "Yes, in what it holds", ERROR)
        : List.of("Damage", "None found", PLAIN);
  }
}
