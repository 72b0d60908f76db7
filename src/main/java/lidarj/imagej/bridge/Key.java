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

  /** Whether a text takes several of the command's choices, with commas between. */
  boolean multiple() default false;

  /** Whether few need this, so that the dialog shows it only on request. Spreads always are. */
  boolean folded() default false;

  /**
   * What a pair of ranges is, such as "the reference range", if the dialog is to offer a rectangle
   * for it. The near end and then the far end bear the same words. A pair whose {@link #source} is
   * the selection is "the path" unless it says otherwise.
   */
  String span() default "";

  /** Where a value comes from. */
  enum Source {
    /** The macro or the dialog alone. */
    USER,
    /** The current image, unless the dialog or the key {@code image} names another. */
    CURRENT_IMAGE,
    /** ImageJ's Results table. Such a parameter has no key and no field in the dialog. */
    RESULTS_TABLE,
    /** The near edge of a rectangle on the input image, in m. */
    SELECTION_FROM,
    /** The far edge of a rectangle on the input image, in m. */
    SELECTION_TO
  }
}
