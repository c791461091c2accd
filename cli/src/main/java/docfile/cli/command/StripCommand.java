package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.ole.content.DocumentEdit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Write a copy of a document without its macros, or of a mail without attachments.",
      "With --macros the copy is searched again. If macros are left, or a part cannot be looked into, there is no output and the exit status is 2. Objects, links and fields stay."
    },
    footer = {
      "  docfile strip invoice.xlsm --macros -o invoice.xlsx",
      "  docfile strip mail.msg --attachment setup.exe -o clean.msg"
    })
public final class StripCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The document; - is standard input.")
  Path file = Path.of("");

  @Option(names = "--macros", description = "Remove the VBA of a .doc, .xls, .ppt or OOXML file.")
  boolean macros;

  @Option(names = "--attachments", description = "Remove all attachments of a .msg.")
  boolean allAttachments;

  @Option(
      names = "--attachment",
      paramLabel = "NAME",
      description =
          "Remove the attachments with this name, or with this path as `embedded` lists it.")
  List<String> attachments = new ArrayList<>();

  @Mixin final OutputOptions.ToFile output = new OutputOptions.ToFile();
  @Mixin final JsonOption json = new JsonOption();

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
