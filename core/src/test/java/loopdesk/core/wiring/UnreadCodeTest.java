package loopdesk.core.wiring;

import static loopdesk.core.block.ContC.GAIN;
import static loopdesk.core.wiring.Assembler.any;
import static loopdesk.core.wiring.Assembler.call;
import static loopdesk.core.wiring.MadeProgram.CALL;
import static loopdesk.core.wiring.MadeProgram.before;
import static org.assertj.core.api.Assertions.assertThat;

import loopdesk.core.block.ContC;
import loopdesk.core.plc.Location;
import loopdesk.core.wiring.Program.Closed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UnreadCodeTest {
  private static void assertNothingIsClaimed(LoopWiring wiring, String note) {
    assertThat(wiring.inputs()).extracting(Feed::type).containsOnly(Feed.Type.UNKNOWN);
    assertThat(wiring.allCallsKnown()).isFalse();
    assertThat(wiring.findings(ContC.TYPE.create())).isEmpty();
    assertThat(String.join(" ", wiring.notes())).contains(note);
  }

  @ParameterizedTest
  @EnumSource(Closed.class)
  void whatPassesThroughAClosedFunctionIsUnknown(Closed why) {
    LoopWiring wiring =
        before(
                "L MD4; T LD30; UC FC105 V30.0 V34.0; L LD34; L 2.0; *R; T DB41.DBD20;"
                    + "L MD40; L MD4; +R; T DB41.DBD6; L MD44; T DB41.DBD16; A M41.3; = DB41.DBX0.1")
            .with("OB1", "A I0.0; CC FC105 M40.0")
            .with("FC105", why)
            .trace();
    assertThat(wiring.feed(GAIN).orElseThrow().words()).contains("FC105, which is not read");
    assertThat(wiring.inputs())
        .filteredOn(feed -> feed.type() == Feed.Type.UNKNOWN)
        .extracting(Feed::variable)
        .containsExactly(ContC.MAN_ON, ContC.SP_INT, GAIN);
    assertThat(wiring.feed(ContC.MAN).orElseThrow().words()).isEqualTo("copied from MD44");
  }

  @Test
  void aClosedFunctionMayWriteWhateverItIsPointedTo() {
    LoopWiring wiring =
        before(
                any(30, 41, 20, 8)
                    + "L 15; T LW40; L P#DBX0.0; T LD42; UC FC9 V30.0 V40.0;"
                    + "L DB15.DBD16; T DB41.DBD6; L DB15.DBD20; T DB41.DBD16")
            .with("FC9", Closed.PROTECTED)
            .trace();
    assertThat(wiring.inputs())
        .filteredOn(feed -> feed.type() == Feed.Type.UNKNOWN)
        .extracting(Feed::variable)
        .containsExactly(ContC.SP_INT, GAIN, ContC.TI);
  }

  @Test
  void theOutputsOfAClosedBlockAreUnknownAndItsInputsAreNot() {
    LoopWiring wiring =
        before(
                call(7, 7, "")
                    + call(41, 42, "")
                    + "L DB7.DBD0; T DB41.DBD20; L DB7.DBD4; T DB41.DBD16; L DB42.DBD72; T DB41.DBD6")
            .with("FB7", Closed.SIEMENS)
            .instance("FB7", new Location(7, 0), 12, 4)
            .controller("FB41", ContC.TYPE, new Location(42, 0))
            .trace();
    assertThat(wiring.feed(GAIN).orElseThrow().type()).isEqualTo(Feed.Type.COPY);
    assertThat(wiring.feed(ContC.MAN).orElseThrow().type()).isEqualTo(Feed.Type.UNKNOWN);
    assertThat(wiring.feed(ContC.SP_INT).orElseThrow().words()).contains("FB41", "DB42.DBD72");
    assertThat(wiring.allCallsKnown()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Closed.class)
  void aControllerInAClosedWrapperOrBehindAClosedCallerIsUnknown(Closed why) {
    Location inner = new Location(9, 4);
    assertNothingIsClaimed(
        new MadeProgram()
            .with("OB35", "L 1.0; T DB9.DBD24" + call(20, 9, ""))
            .with("FB20", why)
            .instance("FB20", new Location(9, 0), 130, 4)
            .controller("FB41", ContC.TYPE, inner)
            .trace(inner),
        "FB20");
    assertNothingIsClaimed(
        new MadeProgram().with("OB35", "UC FC1").with("FC1", why).trace(), "FC1");
    assertNothingIsClaimed(new MadeProgram().with("OB1", "").with("OB35", why).trace(), "OB35");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RAW 0300                                | not understood
          RAW 683C                                | not understood
          RAW 700B0003; L 1.0                     | not understood
          RAW 700B7000                            | not understood
          UC FC2                                  | not in the project: FC2
          UC FC1                                  | 24 levels
          RAW FB300000700B0002                    | numbers are computed
          L MW0; T LW30; OPN DI[LW30]; UC FB41    | unknown instance
          """)
  void aCallMayHideInCodeThatCannotBeFollowed(String statements, String note) {
    assertNothingIsClaimed(
        new MadeProgram().with("OB35", "UC FC1").with("FC1", statements).trace(), note);
  }

  @Test
  void codeWithoutAnEndAndAProgramWithoutAnObTellNothing() {
    assertNothingIsClaimed(new MadeProgram().with("OB1", new byte[40]).trace(), "not understood");
    assertNothingIsClaimed(new MadeProgram().with("FC1", CALL).trace(), "no OB");
  }

  @Test
  void writesThroughComputedPointersElsewhereAreListed() {
    LoopWiring wiring = before("UC FC4").with("FC4", "L MD0; LAR1; L 0; T W[AR1,0.0]").trace();
    assertThat(wiring.feed(GAIN).orElseThrow().type()).isEqualTo(Feed.Type.UNWIRED);
    assertThat(wiring.strayWriters()).containsExactly(MadeProgram.id("FC4"));
  }
}
