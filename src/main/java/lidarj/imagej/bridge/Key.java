package lidarj.imagej.bridge;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What the bridge needs to know about a parameter beyond SciJava's {@code @Parameter}. A
 * parameter's macro key is its field's name in snake case.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Key {
  /** The macro key, where no field can have its name. */
  String name() default "";

  /** The unit that dialogs show. */
  String unit() default "";

  /** What happens without a value, such as "from the signal's slope". */
  String omitted() default "";

  /** Where a value comes from if the user gives none. */
  Source source() default Source.USER;

  /** Whether the dialog asks for this before the rest, whose choices depend on it. */
  boolean first() default false;

  /** Where a value comes from. */
  enum Source {
    /** The macro or the dialog alone. */
    USER,
    /** The current image. Such a parameter has no key and no field in the dialog. */
    CURRENT_IMAGE,
    /** The near edge of a rectangle on the current image, in m. */
    SELECTION_FROM,
    /** The far edge of a rectangle on the current image, in m. */
    SELECTION_TO
  }
}
