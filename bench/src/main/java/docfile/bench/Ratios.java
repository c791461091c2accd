package docfile.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks whose names match a pattern, and prints their ratios as Markdown. */
public final class Ratios {
  /** The median milliseconds, by class and method. */
  private final NavigableMap<String, Double> times = new TreeMap<>();

  private final Map<String, Figure> figures = new HashMap<>();

  private Ratios() {}

  public static void main(String[] arguments) throws IOException, RunnerException {
    Ratios ratios = new Ratios();
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(arguments[0])
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true);
    for (RunResult result : new Runner(options.build()).run()) {
      String name = result.getParams().getBenchmark().replace("docfile.bench.", "");
      String count = Objects.requireNonNullElse(result.getParams().getParam("count"), "");
      Figure figure = Figure.of(result);
      ratios.figures.put(name + count, figure);
      ratios.times.put(name + count, figure.millis());
    }
    for (String peer : List.of("Extract.docfile", "Extract.sevenZip")) {
      double startUp = ratios.times.getOrDefault(peer + "Tiny", Double.NaN);
      List.of("Large", "Many")
          .forEach(
              file -> ratios.times.computeIfPresent(peer + file, (name, time) -> time - startUp));
    }
    ratios.print();
  }

  private void print() throws IOException {
    System.out.println(
        "\n| Workload | Docfile, ms | Spread | Allocated, MB | Docfile ÷ raw | libgsf ÷ Docfile | POI ÷ Docfile |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    row("Open the real files and read every stream", "ReadCorpus", "");
    row("Read a fragmented file of 1,285 thumbnails", "Thumbnails", "");
    row("Read one 256 MiB stream", "ReadLarge", "");
    row("Write one 256 MiB stream through `newOutputStream`", "WriteLarge", "Create");
    row("Write it with the builder", "WriteLarge", "Builder");
    row("200 random 4 KiB reads in it", "RandomReads", "");
    row("Write 20,000 streams of 500 bytes", "WriteMany", "");
    row("Read them", "ReadMany", "");
    row("Put a 1 kB stream into the 256 MiB file", "SmallEdit", "");
    row("The same with sync on", "SmallEdit", "Sync");
    row("`./docfile ls`, whole process", "StartUp", "List");
    row("`./docfile macros`, whole process", "StartUp", "Macros");
    row("`scan` of ten copies of the real files", "Survey", "All");
    row("The same without the files that have a password", "Survey", "Plain");
    row("Read 64 MiB of scattered sectors", "Scattered", "");
    row("Read 4 MiB byte by byte", "SingleBytes", "Read");
    row("Write 4 MiB byte by byte", "SingleBytes", "Write");
    row("Open a million entries with `-Xmx512m`", "MillionEntries", "");
    row("Attachments of the real mails", "Contents", "Mail");
    row("Attachments of the real winmail.dat files", "Winmail", "");
    row("Objects of the real slides", "Contents", "Slides");
    row("Macros of the real files", "Contents", "Macros");
    row("Strip the macros of the real .doc and .xls files", "Strip", "");
    row("Encrypt 100 MB into a file", "Passwords", "Encrypt");
    row("Check and decrypt it", "Passwords", "Decrypt");
    row("Decrypt a .xls of 65,000 rows", "LockedWorkbook", "");

    System.out.println("\n| Comparison | Ratio of times |\n|---|--:|");
    ratio("The real files, from arrays in memory ÷ raw", "ReadCorpus.inMemory", "ReadCorpus.raw");
    ratio("Only opening the files of `scan` ÷ its raw", "Survey.openingPlain", "Survey.rawPlain");
    ratio("200,000 streams ÷ 20,000: write", "WriteMany.docfileTenfold", "WriteMany.docfile");
    ratio("200,000 streams ÷ 20,000: read", "ReadMany.docfileTenfold", "ReadMany.docfile");
    ratio(
        "200,000 streams ÷ 20,000: delete", "DeleteMany.docfile200000", "DeleteMany.docfile20000");
    ratio(
        "Delete, with a heap of 4 GiB that is touched beforehand",
        "DeleteMany.docfileReadyHeap200000",
        "DeleteMany.docfileReadyHeap20000");
    ratio(
        "One thread ÷ two, reading two streams of one file",
        "TwoThreads.docfileOne",
        "TwoThreads.docfileTwo");
    ratio(
        "Add a stream and commit: 200,000 streams ÷ 2,000",
        "GrowStorage.docfile200000",
        "GrowStorage.docfile2000");
    ratio(
        "`extract` ÷ 7-Zip, less start-up: 256 MiB",
        "Extract.docfileLarge",
        "Extract.sevenZipLarge");
    ratio(
        "`extract` ÷ 7-Zip, less start-up: 20,000 streams",
        "Extract.docfileMany",
        "Extract.sevenZipMany");
    ratio(
        "Objects of slides: Docfile ÷ inflating alone", "Contents.docfileSlides", "Inflating.raw");
    ratio("The same: POI ÷ inflating alone", "Contents.poiSlides", "Inflating.raw");
    ratio(
        "Encrypt ÷ raw with the key and the file",
        "Passwords.docfileEncrypt",
        "Passwords.leastEncrypt");
    ratio(
        "Decrypt ÷ raw with the key and the file",
        "Passwords.docfileDecrypt",
        "Passwords.leastDecrypt");
    if (times.containsKey("GrowStorage.docfile200000")) {
      System.out.println(
          "\nAdding a stream to 200,000 writes at most "
              + new GrowStorage().bytesWritten()
              + " bytes.");
    }
    if (times.containsKey("SmallEdit.docfile") && Files.exists(Path.of("/proc/self/io"))) {
      System.out.println(
          "\nThe 1 kB edit writes at most " + new SmallEdit().bytesWritten() + " bytes.");
    }
  }

  /** A peer counts with its fastest mode, and with the workload's variant if it has that. */
  private double peer(String name, String variant) {
    Map<String, Double> modes = times.subMap(name, name + "~");
    boolean hasVariant = modes.keySet().stream().anyMatch(mode -> mode.endsWith(variant));
    return modes.entrySet().stream()
        .filter(mode -> !hasVariant || mode.getKey().endsWith(variant))
        .mapToDouble(Map.Entry::getValue)
        .min()
        .orElse(Double.NaN);
  }

  private void row(String title, String workload, String variant) {
    Figure ours = figures.get(workload + ".docfile" + variant);
    if (ours != null) {
      List<String> cells =
          List.of(
              title,
              format(ours.millis()),
              "±" + Math.round(100 * ours.spread()) + "%",
              // The profiler sees only its own process.
              workload.equals("StartUp") ? "" : format(ours.megabytes()),
              format(ours.millis() / peer(workload + ".raw", variant)),
              format(peer(workload + ".gsf", variant) / ours.millis()),
              workload.equals("RandomReads")
                  ? "POI cannot seek"
                  : format(peer(workload + ".poi", variant) / ours.millis()));
      System.out.println("| " + String.join(" | ", cells) + " |");
    }
  }

  private void ratio(String title, String above, String below) {
    double ratio = times.getOrDefault(above, Double.NaN) / times.getOrDefault(below, Double.NaN);
    if (!Double.isNaN(ratio)) {
      System.out.println("| " + title + " | " + format(ratio) + " |");
    }
  }

  private static String format(double value) {
    return Double.isNaN(value)
        ? ""
        : String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
  }
}
