/**
 * A thin SciJava command for each menu entry. Macros rely on their labels and keys; the classes are
 * public only so that SciJava can create them.
 */
@Internal
package lidarj.commands;

import lidarj.core.Internal;
