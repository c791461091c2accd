package docfile.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.folder.ModuleFiles;
import docfile.cli.folder.SavedFiles;
import docfile.cli.io.Console;
import docfile.cli.view.ContentListing;
import docfile.cli.view.ContentView;
import docfile.ole.content.Document;
import docfile.ole.content.MacroModule;
import docfile.ole.content.MacroModules;
import docfile.ole.vba.VbaModule;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public final class MacrosCommand extends Subcommand {
  private @Nullable Path source;
  private final ContentOptions options = new ContentOptions();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Print, save or import the source of VBA macros.",
        "Those of embedded documents are printed and saved too.",
        "With a folder, -o gets a subfolder for each document. The exit status is 1 if there are, or may be, macros whose source cannot be given.");
    syntax.examples(
        "docfile macros invoice.xlsm",
        "docfile macros letter.doc -o source",
        "docfile macros letter.doc --import source -o new.doc");
    syntax.option(
        "--import",
        "PATH",
        Path.class,
        "Import a .bas, .cls or .frm file, or a folder of them, into a copy of the document. -o then names that copy.",
        given -> source = given);
    options.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    Path modules = source;
    Path output = options.output.path;
    if (modules == null) {
      return options.run(console, "modules", this::show);
    }
    if (output == null || options.inputs.size() != 1) {
      throw new IllegalArgumentException(
          "--import needs one document, and -o with the name of the copy");
    }
    return new Editing(
            console, options.inputs.get(0), output, options.output.force, options.json.wanted)
        .run(() -> ModuleFiles.read(console, modules, output));
  }

  private int show(Document document, ContentListing listing, SavedFiles.Section section)
      throws IOException {
    try (MacroModules modules = document.modules()) {
      return listing.print(
          () -> {
            MacroModule first = modules.next();
            listing.requireRightPassword(modules.protections());
            for (MacroModule found = first; found != null; found = modules.next()) {
              Map<String, Object> row = ContentView.describe(found);
              if (options.output.path != null) {
                row.put("savedAs", save(found, section));
              }
              listing.add(row, ContentView::printModule);
            }
            return modules.problems();
          },
          modules::protections);
    }
  }

  private static String save(MacroModule found, SavedFiles.Section section) throws IOException {
    VbaModule module = found.module();
    String name = section.nameFor(module.name() + "." + module.kind().extension());
    section.save(
        name,
        found.projectPath(),
        target -> {
          // Encoding it at once would take three times its size.
          Writer text = new BufferedWriter(new OutputStreamWriter(target, UTF_8));
          text.write(module.header());
          text.write(module.source());
          text.flush();
        });
    return name;
  }
}
