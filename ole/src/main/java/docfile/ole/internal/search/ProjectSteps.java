package docfile.ole.internal.search;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.vba.VbaModule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gives the modules of the projects in a file, one at a time. */
record ProjectSteps(Search search, boolean callerKeepsAll, Place file) {
  void plan(Inventory.Macros found) {
    Place place = file.at(found.path());
    Holdings.Reading reading = found.file();
    if (reading == null) {
      search.agenda.push(place, () -> open(place, requireNonNull(found.source())));
    } else {
      search.agenda.run(place, () -> openFile(place, reading));
    }
  }

  /** Only projects in storages count there, so that files cannot nest without a limit. */
  private void openFile(Place place, Holdings.Reading reading) throws IOException {
    search.allowance.charge(0);
    Inventory inventory = search.newPlainInventory();
    inventory.addStorages(
        Subject.root(search.unpacker.open(reading.bytes(search.unpacker))), 0, false);
    List<Inventory.Macros> projects =
        inventory.projects.stream().filter(project -> project.file() == null).toList();
    if (projects.isEmpty()) {
      throw ByteReader.bad("it holds no VBA project, as it should");
    }
    search.agenda.each(projects, new ProjectSteps(search, callerKeepsAll, place)::plan);
  }

  private Finding open(Place place, Project.Source source) throws IOException {
    search.allowance.charge(0);
    search.agenda.own(search.memory.scope());
    List<Problem> problems = new ArrayList<>();
    Project project =
        source.open(
            search.memory,
            problem -> {
              Problem located = file.locate(problem);
              problems.add(located);
              search.agenda.report(located);
            });
    keep(place.path().length() + project.name().length());
    Finding.Macros found = new Finding.Macros(place.path(), project.name(), problems);
    planModule(place, project, found);
    return found;
  }

  private void planModule(Place place, Project project, Finding.Macros found) {
    search.agenda.push(
        place,
        () -> {
          VbaModule module = project.next();
          if (module == null) {
            return null;
          }
          try {
            search.allowance.take(module.source().length());
            keep((long) module.name().length() + module.source().length());
          } catch (CompoundFileException e) {
            found.problems().add(Streams.problem(place.path(), e));
            throw e;
          }
          planModule(place, project, found);
          return new Finding.Source(found, module);
        });
  }

  private void keep(long characters) throws CompoundFileException {
    if (callerKeepsAll) {
      search.memory.keepSource(characters);
    }
  }
}
