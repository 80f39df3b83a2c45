/** Joins the replications of single papers. */
@NullMarked
package tandem.operators.replication;

import org.jspecify.annotations.NullMarked;
