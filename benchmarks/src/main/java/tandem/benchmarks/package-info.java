/** Speed, measured beside other programs. */
@NullMarked
package tandem.benchmarks;

import org.jspecify.annotations.NullMarked;
