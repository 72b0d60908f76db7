/** The commands that show a table over time, and an image in the time-height view. */
@Internal
package lidarj.commands.pictures;

import lidarj.core.Internal;
