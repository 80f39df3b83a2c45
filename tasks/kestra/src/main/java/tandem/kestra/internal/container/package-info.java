/** Builds the task image and runs tasks in it. Not part of the API. */
@NullMarked
package tandem.kestra.internal.container;

import org.jspecify.annotations.NullMarked;
