/** Benchmarks. {@link docfile.bench.Ratios} runs them all and prints the table. */
@NullMarked
package docfile.bench;

import org.jspecify.annotations.NullMarked;
