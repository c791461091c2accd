package docfile.bench;

import java.util.Objects;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/**
 * What one benchmark measured.
 *
 * @param millis the median of the forks' medians
 * @param spread half the distance from the fastest fork to the slowest, as a share of that
 * @param megabytes the heap that one operation allocates, on all threads
 */
record Figure(double millis, double spread, double megabytes) {
  static Figure of(RunResult result) {
    double[] forks =
        result.getBenchmarkResults().stream()
            .mapToDouble(fork -> fork.getPrimaryResult().getStatistics().getPercentile(50))
            .sorted()
            .toArray();
    double median = forks[forks.length / 2];
    Result<?> allocated =
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
    return new Figure(
        median, (forks[forks.length - 1] - forks[0]) / 2 / median, allocated.getScore() / 1e6);
  }
}
