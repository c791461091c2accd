package docfile.cli.command;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.cli.io.Console;
import docfile.cli.io.Edits;
import docfile.cli.io.Inputs;
import docfile.cli.io.Json;
import docfile.cli.io.Password;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.cli.view.OtherSets;
import docfile.cli.view.PropertyView;
import docfile.ole.DocumentInfo;
import docfile.ole.DocumentProperties;
import docfile.ole.DocumentType;
import docfile.ole.PropertySet;
import docfile.ole.Protection;
import docfile.ole.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

public final class PropsCommand extends Subcommand {
  private static final String IN_MAIL =
      "the subject, sender and other fields of a mail are not in property sets";

  private final JsonOption json = new JsonOption();
  private final PasswordOptions passwords = new PasswordOptions();
  private List<String> settings = List.of();
  private List<String> types = List.of();
  private List<String> deletions = List.of();
  private boolean clear;
  private int codePage = 1252;
  private List<Path> files = List.of();
  private final LockOption lock = new LockOption();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Show or edit document properties: title, author, times and the rest.",
        "The options together make one atomic edit per file: --clear, then --delete, then --set.");
    syntax.examples(
        "docfile props letter.doc",
        "docfile props letter.doc --set title=Draft --delete author",
        "docfile props letter.doc --set custom.Client=ACME --set created=2026-12-20",
        "docfile props letter.doc --set custom.Copies=12 --type custom.Copies=int");
    json.declare(syntax);
    passwords.declare(syntax);
    syntax.repeatedOption(
        "--set",
        "NAME=VALUE",
        "Set a property, named as in the output, or custom.NAME. It keeps its type. A time without a zone is UTC.",
        given -> settings = given);
    syntax.repeatedOption(
        "--type",
        "NAME=TYPE",
        "The type of a custom property that is set: text, int, real, bool or date. A new one is text by default.",
        given -> types = given);
    syntax.repeatedOption("--delete", "NAME", "Delete a property.", given -> deletions = given);
    syntax.flag(
        "--clear",
        "Remove the document's properties, with any trace of them in free space. This does not make the file anonymous: names in its body and in embedded files stay. An installer keeps the codes that it needs.",
        given -> clear = given);
    syntax.option(
        "--code-page",
        "NUMBER",
        Integer.class,
        "The code page of text that states none; by default 1252.",
        given -> codePage = given);
    syntax.arguments(
        "FILE", Path.class, "Compound files; - is standard input.", given -> files = given);
    lock.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    PropertyChanges changes = new PropertyChanges(deletions, settings, types);
    // Refuses an unknown code page once, and not for each file that has properties.
    PropertySet.parse(new byte[0], codePage);
    boolean editing = clear || !changes.isEmpty();
    try (Password password = passwords.read(console, files, null)) {
      return Inputs.each(
          console,
          files,
          json.wanted,
          path -> {
            if (editing) {
              List<String> warnings = new ArrayList<>();
              Edits.commit(
                  console,
                  path,
                  lock.options(),
                  file -> {
                    if (password.isGiven()) {
                      password.requireRight(
                          DocumentInfo.of(file, password.characters()).protections());
                    }
                    edit(file, changes, warnings);
                  });
              warnings.forEach(warning -> console.warn(path + ": " + warning));
            }
            return editing && !json.wanted ? Status.DONE : show(console, path, password);
          });
    }
  }

  private void edit(CompoundFile file, PropertyChanges changes, List<String> warnings)
      throws IOException {
    StorageEntry root = file.root();
    boolean macrosWereSigned = DocumentProperties.read(root, codePage).vbaSignature().isPresent();
    if (clear) {
      DocumentProperties.clear(root);
      warnings.add(
          "this does not make the file anonymous: names in its body stay, such as who last saved it, and so do those in embedded files");
      for (Entry set : DocumentProperties.otherSets(root)) {
        warnings.add(
            "the program's own property set "
                + set.path()
                + " stays, and may hold names; `docfile rm` deletes it");
      }
      if (file.trailingBytes() > 0) {
        warnings.add(
            Text.count(file.trailingBytes(), "byte")
                + " after the last sector stay; `docfile compact` drops them");
      }
    }
    DocumentProperties properties = changes.applyTo(DocumentProperties.read(root, codePage));
    properties.writeTo(root);
    warnings.addAll(changes.notes());
    if (isMail(DocumentType.of(file))) {
      warnings.add(
          IN_MAIL
              + (settings.isEmpty()
                  ? ", and stay"
                  : ", so mail programs will not show this value"));
    }
    if (macrosWereSigned && properties.vbaSignature().isEmpty()) {
      warnings.add("the signature of its macros was a property, and is gone");
    }
  }

  private int show(Console console, Path path, Password password) throws IOException {
    DocumentProperties properties;
    OtherSets others;
    DocumentType type;
    Map<String, Protection> protections = Map.of();
    try (CompoundFile file = Inputs.open(console, path)) {
      properties = DocumentProperties.read(file.root(), codePage, password.characters());
      others = new OtherSets(file.root(), codePage);
      type = DocumentType.of(file);
      boolean wereDecrypted =
          !properties.section(Section.SUMMARY).values().isEmpty()
              && file.root().child(PropertySet.streamName(Section.SUMMARY)).isEmpty();
      if (password.isGiven() || wereDecrypted) {
        protections = DocumentInfo.of(file, password.characters()).protections();
        password.requireRight(protections);
      }
    }
    boolean byDefault = protections.get("/") == Protection.OPENED_BY_DEFAULT;
    Map<String, Map<String, Object>> groups = PropertyView.groups(properties);
    List<String> problems = new ArrayList<>(properties.problems());
    problems.addAll(others.problems());
    if (properties.isHidden()) {
      problems.add(whyHidden(type, password));
    }
    if (json.wanted) {
      Map<String, Object> line = Json.object("file", path);
      line.putAll(groups);
      line.put("other", others.rows());
      if (byDefault) {
        line.put("defaultPassword", true);
      }
      if (!problems.isEmpty()) {
        line.put("problems", problems);
      }
      console.printJson(line);
    } else {
      if (files.size() > 1) {
        console.println(path + ":");
      }
      groups.put("other", others.lines());
      PropertyView.print(console, groups);
    }
    console.flush();
    if (byDefault) {
      Password.warnOfDefault(console, path.toString());
    }
    if (isMail(type)) {
      console.warn(path + ": " + IN_MAIL);
    }
    problems.forEach(problem -> console.warn(path + ": " + problem));
    return problems.isEmpty() ? Status.DONE : Status.FOUND;
  }

  private static String whyHidden(DocumentType type, Password password) {
    if (type == DocumentType.ENCRYPTED_OOXML || type == DocumentType.RIGHTS_MANAGED) {
      return "its properties are hidden: they are XML within the encrypted package, which this command does not read; see docProps/core.xml in the ZIP that `docfile decrypt` writes";
    }
    return "its properties are encrypted, and stay hidden"
        + (password.isGiven() ? "" : " without its password (--password-env or --password-file)");
  }

  private static boolean isMail(DocumentType type) {
    return type == DocumentType.MSG || type == DocumentType.OFT;
  }
}
