/**
 * What ImageJ and SciJava load first. These classes are compiled for Java 8, so that an old Fiji
 * can say what is wrong and its other plugins are not disturbed.
 */
@Internal
package lidarj.imagej.launch;

import lidarj.core.Internal;
