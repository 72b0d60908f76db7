/** Runs macros so that no failure goes unnoticed. */
@Internal
package lidarj.imagej.macro;

import lidarj.core.Internal;
