/** An instrument's constants and tables, which readers put on an image and products take off. */
@Internal
package lidarj.core.instrument;

import lidarj.core.Internal;
