package loopdesk.core.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import loopdesk.core.base.InputException;
import loopdesk.core.block.BasicPid;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.block.PulseGen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsTest {
  private final Instance db = ContC.TYPE.create();

  private List<Change> apply(String... assignments) {
    return Edits.apply(db, Edits.parse(db.type(), List.of(assignments)));
  }

  @ParameterizedTest
  @CsvSource({
    "TI=999ms,CYCLE",
    "CYCLE=21s,TI",
    "LMN_LLM=101,LMN_HLM",
    "DEADB_W=-1,at least",
    "CYCLE=0,at least",
    "LMN=5,calculated",
    "TM_LAG=499ms,CYCLE/2",
    "GAINN=1,Did you mean GAIN"
  })
  void oneBadValueRefusesThemAll(String bad, String reason) {
    assertThatThrownBy(() -> apply("SP_INT=5", bad))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
    assertThat(db).isEqualTo(ContC.TYPE.create());
  }

  @Test
  void valuesAreCheckedTogether() {
    assertThat(apply("CYCLE=100ms", "TI=500ms", "LMN_LLM=150", "LMN_HLM=200")).hasSize(4);
  }

  @Test
  void anOddValueIsFlaggedAndKeptAndBlocksNothingElse() {
    db.set("TI", 10);
    db.set("GAIN", Double.NaN);
    assertThat(apply("SP_INT=5")).hasSize(1);
    assertThat(db.get("TI")).isEqualTo(10);
    assertThat(Findings.invalidValues(db))
        .extracting(Finding::variable)
        .containsExactlyInAnyOrder("GAIN", "TI");
  }

  @Test
  void scalingFollowsTheTransmitter() {
    assertThat(Scaling.of(Scaling.InputRange.MA_4_20, 4, 20, 0, 250))
        .isEqualTo(new Scaling(2.5, 0));
    assertThat(Scaling.of(Scaling.InputRange.MA_0_20, 4, 20, 0, 250))
        .isEqualTo(new Scaling(3.125, -62.5));
    assertThat(Scaling.of(Scaling.InputRange.TENTHS, 0, 100, 0, 100).factor())
        .isCloseTo(27.648, within(1e-9));
  }

  @Test
  void manualStartsFromThePresentOutput() {
    apply("MAN_ON=0", "LMN_FAC=2", "LMN_OFF=10");
    db.set("LMN", 70);
    assertThat(Modes.switchTo(db, true)).isEqualTo(Map.of(ContC.MAN, 30.0, ContC.MAN_ON, 1.0));
  }

  @Test
  void bytesOfAnotherTypeOrOffsetAreImplausible() {
    List<BlockType> types = List.of(ContC.TYPE, ContS.TYPE, PulseGen.TYPE, BasicPid.TYPE);
    List<String> missed = new ArrayList<>();
    for (BlockType held : types) {
      byte[] padded = new byte[400];
      System.arraycopy(held.create().toBytes(), 0, padded, 20, held.size());
      for (BlockType assumed : types) {
        for (int offset = 0; offset <= 40; offset += 2) {
          boolean plausible = Plausibility.doubt(Instance.over(assumed, padded, offset)).isEmpty();
          if (held.equals(assumed) && (offset == 20 || held.size() > 60)) {
            assertThat(plausible).as("%s at %d", held, offset - 20).isEqualTo(offset == 20);
          } else if (plausible) {
            missed.add(held + " as " + assumed + " at " + (offset - 20));
          }
        }
      }
    }
    // A short block has few values to judge by: of 332 wrong guesses, a few get through.
    assertThat(missed).hasSizeLessThan(15);
  }
}
