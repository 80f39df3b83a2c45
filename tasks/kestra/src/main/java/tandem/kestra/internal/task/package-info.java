/** Runs one operator through the cache, with or without Kestra. Not part of the API. */
@NullMarked
package tandem.kestra.internal.task;

import org.jspecify.annotations.NullMarked;
