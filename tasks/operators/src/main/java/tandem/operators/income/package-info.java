/** Operators for linear income processes, and the replication of Crawley, Holm and Tretvoll (2024). */
@NullMarked
package tandem.operators.income;

import org.jspecify.annotations.NullMarked;
