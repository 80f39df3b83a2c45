/** The embedded Kestra engine, and what its tasks share with the run that started them. Not part of the API. */
@NullMarked
package tandem.kestra.internal.engine;

import org.jspecify.annotations.NullMarked;
