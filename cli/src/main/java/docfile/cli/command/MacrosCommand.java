package docfile.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = {
      "Print or save the source of VBA macros, also those of embedded documents.",
      "Folders are read on all cores, and -o mirrors them. The exit status is 1 if there are, or may be, macros whose source cannot be given."
    },
    footer = {"  docfile macros invoice.xlsm", "  docfile macros letter.doc -o source"})
public final class MacrosCommand extends Subcommand {
  @Mixin final ContentOptions options = new ContentOptions();

  @Override
  public int run(Console console) throws IOException {
    return options.run(console, "modules", this::show);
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
