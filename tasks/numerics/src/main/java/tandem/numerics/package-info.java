/** Random streams, parallel loops, filters, optimisers and samplers. */
@NullMarked
package tandem.numerics;

import org.jspecify.annotations.NullMarked;
