package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.ole.content.DocumentEdit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

public final class StripCommand extends Subcommand {
  private Path file = Path.of("");
  private boolean macros;
  private boolean allAttachments;
  private List<String> attachments = List.of();
  private final OutputOptions.ToFile output = new OutputOptions.ToFile();
  private final JsonOption json = new JsonOption();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Write a copy of a document without its macros, or of a mail without attachments.",
        "With --macros the copy is searched again. If macros are left, or a part cannot be looked into, there is no output and the exit status is 2. Objects, links and fields stay.");
    syntax.examples(
        "docfile strip invoice.xlsm --macros -o invoice.xlsx",
        "docfile strip mail.msg --attachment setup.exe -o clean.msg");
    syntax.argument(
        "FILE", Path.class, "The document; - is standard input.", given -> file = given);
    syntax.flag(
        "--macros", "Remove the VBA of a .doc, .xls, .ppt or OOXML file.", given -> macros = given);
    syntax.flag(
        "--attachments", "Remove all attachments of a .msg.", given -> allAttachments = given);
    syntax.repeatedOption(
        "--attachment",
        "NAME",
        "Remove the attachments with this name, or with this path as `embedded` lists it.",
        given -> attachments = given);
    output.declare(syntax);
    json.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    if (!macros && !allAttachments && attachments.isEmpty()) {
      throw new IllegalArgumentException(
          "say what to remove: --macros, --attachments or --attachment NAME");
    }
    return new Editing(console, file, output.path, output.force, json.wanted).run(this::plan);
  }

  private DocumentEdit plan() {
    DocumentEdit edit = macros ? DocumentEdit.none().withoutMacros() : DocumentEdit.none();
    for (String name : attachments) {
      edit = edit.withoutAttachment(name);
    }
    return allAttachments ? edit.withoutAttachments() : edit;
  }
}
