/** Measures start-up, throughput, batches and scaling. */
@NullMarked
package jce.benchmarks;

import org.jspecify.annotations.NullMarked;
