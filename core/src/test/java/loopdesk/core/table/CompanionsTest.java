package loopdesk.core.table;

import static org.assertj.core.api.Assertions.assertThat;

import loopdesk.core.tuning.Recording;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompanionsTest {
  /** A loop that is in manual for its first four rows, beside another loop. */
  private static Trace table(String modeName, int manual, int automatic) {
    StringBuilder text =
        new StringBuilder("t;FIC2.SP;FIC1.OP;FIC1.PV;FIC1.SP;FIC2.Auto;" + modeName + "\n");
    for (int t = 0; t < 12; t++) {
      text.append(
          t
              + ";"
              + (900 + t)
              + ";"
              + (t < 4 ? 30 : 30 + t)
              + ";"
              + (50 + t % 3)
              + ";51;1;"
              + (t < 4 ? manual : automatic)
              + "\n");
    }
    return Table.parse(text.toString(), TableFormat.AUTOMATIC).trace();
  }

  @ParameterizedTest
  @CsvSource({"FIC1.Manual, 1, 0", "FIC1.Auto, 0, 1", "FIC1.Mode, 16, 8", "FIC1.Mode, 8, 16"})
  void findsThisLoopsSetpointAndModeHoweverItIsCoded(String name, int manual, int automatic) {
    Trace trace = table(name, manual, automatic);
    Signal input = trace.signal("FIC1.OP");
    Signal output = trace.signal("FIC1.PV");
    Companions found = Companions.guess(trace, input, output);
    assertThat(found.used()).containsExactly(trace.signal("FIC1.SP"), trace.signal(name));
    Recording recording = found.recording(input, output);
    assertThat(recording.setpoint()).hasSize(12).containsOnly(51);
    assertThat(recording.manual()).containsExactly(1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0);
  }
}
