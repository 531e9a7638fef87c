package mrci.solver.mip;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mrci.solver.Instance;
import mrci.solver.catalog.Solvers;
import mrci.testing.RandomInstances;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(value = OS.LINUX, disabledReason = "The test finds SCIP by its Linux library name")
class LpFormatTest {
  private static final int SCIP_OKAY = 1;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void scipsOwnReaderFindsTheSameOptimum(boolean literal) throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      Instance instance = RandomInstances.menus(seed, 8 + seed, 10, 2);
      Path file =
          Files.writeString(
              folder.resolve("model.lp"), Solvers.lpFile(instance, "Zoë\nEnd\n<b> 50%", literal));
      assertThat(Math.round(solveWithScip(file)))
          .isEqualTo(Solvers.exact().solve(instance, 0).sumOfSquares());
    }
  }

  private static double solveWithScip(Path file) {
    OrTools.load("scip");
    NativeLibrary library = NativeLibrary.getInstance("libscip.so.10.0");
    PointerByReference handle = new PointerByReference();
    call(library, "SCIPcreate", handle);
    Pointer scip = handle.getValue();
    call(library, "SCIPincludeDefaultPlugins", scip);
    library.getFunction("SCIPsetMessagehdlrQuiet").invokeVoid(new Object[] {scip, 1});
    call(library, "SCIPreadProb", scip, file.toString(), "lp");
    call(library, "SCIPsolve", scip);
    double optimum = library.getFunction("SCIPgetPrimalbound").invokeDouble(new Object[] {scip});
    call(library, "SCIPfree", handle);
    return optimum;
  }

  private static void call(NativeLibrary library, String function, Object... arguments) {
    assertThat(library.getFunction(function).invokeInt(arguments))
        .as(function)
        .isEqualTo(SCIP_OKAY);
  }
}
