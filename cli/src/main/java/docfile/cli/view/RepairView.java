package docfile.cli.view;

import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.inspect.Repair;
import docfile.inspect.Repair.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The account of a repair. */
public final class RepairView {
  private RepairView() {}

  private static List<Outcome> worstFirst(Repair repair) {
    return repair.outcomes().stream()
        .sorted(Comparator.comparing(Outcome::status).reversed())
        .toList();
  }

  private static Map<String, Object> counts(Repair repair) {
    Map<String, Object> counts = new LinkedHashMap<>();
    for (Repair.Status status : Repair.Status.values()) {
      counts.put(
          Text.of(status),
          repair.outcomes().stream().filter(outcome -> outcome.status() == status).count());
    }
    return counts;
  }

  /** The losses, and of the rest only the number. */
  public static List<String> lines(Path output, Repair repair) {
    List<String> lines = new ArrayList<>();
    for (Outcome outcome : worstFirst(repair)) {
      if (outcome.status() != Repair.Status.KEPT && outcome.status() != Repair.Status.RECOVERED) {
        lines.add(
            Text.padRight(Text.of(outcome.status()), 11) + outcome.path() + "  " + detail(outcome));
      }
    }
    repair.notes().forEach(note -> lines.add("note       " + note));
    String totals =
        counts(repair).entrySet().stream()
            .filter(count -> !count.getValue().equals(0L))
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", "));
    lines.add(output + ": " + (totals.isEmpty() ? "no streams" : totals));
    return lines;
  }

  public static Map<String, Object> describe(Path file, Path output, Repair repair) {
    return Json.object(
        "file",
        file,
        "output",
        output,
        "lossless",
        repair.isLossless(),
        "counts",
        counts(repair),
        "notes",
        repair.notes(),
        "trailingBytes",
        repair.trailingBytes(),
        "outcomes",
        worstFirst(repair).stream().map(RepairView::describe));
  }

  private static Object describe(Outcome outcome) {
    return Json.object(
        "status",
        Text.of(outcome.status()),
        "path",
        outcome.path(),
        "type",
        outcome.isStorage() ? "storage" : "stream",
        "size",
        outcome.size(),
        "statedSize",
        outcome.statedSize());
  }

  private static String detail(Outcome outcome) {
    if (outcome.isStorage()) {
      return "some of the entries in this storage";
    }
    String size =
        (outcome.size() == outcome.statedSize() ? "" : outcome.size() + " of ")
            + Text.count(outcome.statedSize(), "byte");
    return outcome.status() == Repair.Status.GUESSED
        ? size + ", which may not be the right ones"
        : size;
  }
}
