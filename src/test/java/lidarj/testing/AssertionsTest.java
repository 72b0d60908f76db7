package lidarj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** AssertJ orders NaN above every number, so some of its assertions pass on a missing result. */
class AssertionsTest {
  private static final Set<String> PASS_ON_NAN =
      Set.of(
          "isGreaterThan",
          "isPositive",
          "isNotNegative",
          "isNotZero",
          "isNotEqualTo",
          "isNotCloseTo");
  private static final Set<String> FAIL_ON_NAN =
      Set.of("isFinite", "isNotNaN", "isLessThan", "isLessThanOrEqualTo", "isBetween", "isCloseTo");

  @Test
  void noAssertionOnANumberPassesOnNaN() {
    List<JavaMethodCall> calls =
        new ClassFileImporter()
            .importPath("target/test-classes").stream()
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(
                    call ->
                        call.getTargetOwner()
                            .getSimpleName()
                            .matches("(Abstract)?(Double|Float)Assert"))
                .toList();
    assertThat(calls).isNotEmpty();
    assertThat(
            calls.stream()
                .filter(call -> PASS_ON_NAN.contains(call.getName()))
                .filter(call -> calls.stream().noneMatch(other -> guards(other, call)))
                .map(call -> call.getSourceCodeLocation().toString()))
        .as("assertions that need isFinite() before them")
        .isEmpty();
  }

  /** A chain's calls stand on one line, or on one line each. */
  private static boolean guards(JavaMethodCall guard, JavaMethodCall call) {
    return FAIL_ON_NAN.contains(guard.getName())
        && guard.getOriginOwner().equals(call.getOriginOwner())
        && Math.abs(guard.getLineNumber() - call.getLineNumber()) <= 1;
  }
}
