/**
 * Everything between ImageJ and the science: images both ways without copying, the strict bridge
 * from menus and macros to commands, and the headless launcher.
 */
package lidarj.imagej;
