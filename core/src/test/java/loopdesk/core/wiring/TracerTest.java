package loopdesk.core.wiring;

import static loopdesk.core.block.ContC.GAIN;
import static loopdesk.core.block.ContC.SP_INT;
import static loopdesk.core.block.ContC.TI;
import static loopdesk.core.wiring.Assembler.any;
import static loopdesk.core.wiring.Assembler.call;
import static loopdesk.core.wiring.Assembler.callMember;
import static loopdesk.core.wiring.MadeProgram.CALL;
import static loopdesk.core.wiring.MadeProgram.before;
import static loopdesk.core.wiring.MadeProgram.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In DB41, MAN_ON is DBX0.1, SP_INT is DBD6, GAIN is DBD20 and TI is DBD24. */
class TracerTest {
  private static String sourceOf(Feed feed) {
    return feed.type().key() + feed.source().map(source -> " " + source.name()).orElse("");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          neighbours only     | GAIN   | unwired    | L MD0; T DB41.DBD16; T DB41.DBD24; T DB42.DBD20
          its own value       | GAIN   | unwired    | L DB41.DBD20; T LD30; L LD30; T DB41.DBD20
          dead code           | GAIN   | unwired    | CLR; JCN x; L 1.0; T DB41.DBD20; x:
          always-off bit      | GAIN   | unwired    | A M0.0; AN M0.0; = M0.1; A M0.1; JNB x; L 1.0; T DB41.DBD20; x:
          one condition       | GAIN   | sometimes  | A M0.0; JNB x; L MD4; T DB41.DBD20; x:
          two conditions      | GAIN   | sometimes  | A M0.0; JNB x; L 1.0; T DB41.DBD20; x: AN M0.1; JNB y; L 2.0; T DB41.DBD20; y:
          a limiter           | GAIN   | sometimes  | L DB41.DBD20; L 9.0; >R; JC x; TAK; x: T DB41.DBD20
          set only            | MAN_ON | sometimes  | A I0.0; S DB41.DBX0.1
          worked out          | GAIN   | constant   | L 2.0; L 3.0; *R; T DB41.DBD20
          the last write      | GAIN   | copy MD8   | L MD4; T DB41.DBD20; L MD8; T DB41.DBD20
          two transfers       | GAIN   | copy MD4   | L MD4; T MD8; T DB41.DBD20
          a chain             | GAIN   | copy DB15.DBD0 | L DB15.DBD0; T MD4; L 0; L MD4; T DB41.DBD20
          swapped             | GAIN   | copy MD4   | L MD4; L MD8; TAK; T DB41.DBD20
          pushed              | GAIN   | copy MD4   | L MD4; L MD8; POP; PUSH; TAK; T DB41.DBD20
          a limited source    | GAIN   | copy MD4   | L MD4; L 9.0; >R; JCN x; T MD4; x: L MD4; T DB41.DBD20
          a pointer in memory | GAIN   | copy DB15.DBD8 | L 8; SLD 3; T LD30; OPN DB15; L DBD[LD30]; T DB41.DBD20
          a pointer in AR1    | GAIN   | copy MD12  | LAR1 P#M4.0; L 32; +AR1; L D[AR1,4.0]; T DB41.DBD20
          a peripheral        | PV_PER | copy PIW256 | L PIW256; T DB41.DBW14
          part of a word      | MAN_ON | copy M10.1 | L MW10; T DB41.DBW0
          short forms         | MAN_ON | copy I4.2  | RAW C204; RAW 9907; RAW 8107; = DB41.DBX0.1
          short transfers     | GAIN   | copy ID4   | RAW 5A04; RAW 1B08; L 0; RAW 1A08; T DB41.DBD20
          an always-on term   | MAN_ON | copy M5.0  | O M0.0; ON M0.0; = M0.1; A M0.1; A M5.0; = DB41.DBX0.1
          reverse action      | GAIN   | conversion MD4 | L MD4; A M0.0; JCN x; NEGR; x: T DB41.DBD20
          a sign              | GAIN   | conversion MD4 | L 1.0; A M0.0; JCN x; L -1.0; x: L MD4; *R; T DB41.DBD20
          a band              | GAIN   | conversion MD4 | L 100.0; L MD4; /R; T DB41.DBD20
          if and else         | GAIN   | selected   | A M0.0; JC x; L MD4; T DB41.DBD20; JU y; x: L MD8; T DB41.DBD20; y:
          two networks        | GAIN   | selected   | A M0.0; JNB x; L 1.0; T DB41.DBD20; x: AN M0.0; JNB y; L 2.0; T DB41.DBD20; y:
          two comparisons     | GAIN   | selected   | L MW0; L 3; <I; JNB x; L 1.0; T DB41.DBD20; x: L MW0; L 3; >=I; JNB y; L 2.0; T DB41.DBD20; y:
          De Morgan           | GAIN   | selected   | A M0.0; A M0.1; O; A M0.2; JNB x; L 1.0; T DB41.DBD20; x: A(; ON M0.0; ON M0.1; ); AN M0.2; JNB y; L 2.0; T DB41.DBD20; y:
          a changed condition | GAIN   | sometimes  | A M0.0; JNB x; L 1.0; T DB41.DBD20; x: A I0.0; = M0.0; AN M0.0; JNB y; L 2.0; T DB41.DBD20; y:
          a jump list         | GAIN   | selected   | L MB0; JL 2; JU a; JU b; L 3.0; JU c; a: L 1.0; JU c; b: L 2.0; c: T DB41.DBD20
          a fixed entry       | GAIN   | copy MD8   | L 1; JL 2; JU a; JU b; L 3.0; JU c; a: L MD4; JU c; b: L MD8; c: T DB41.DBD20
          copied back         | GAIN   | selected   | A I0.0; JNB x; L 1.0; T MD4; x: L MD4; T MD4; T DB41.DBD20; L 2.0; T MD4
          two cells           | GAIN   | computed   | L MD4; L MD8; +R; T DB41.DBD20
          a root              | GAIN   | computed   | L MD4; SQRT; T DB41.DBD20
          a ramp              | GAIN   | computed   | L DB41.DBD20; L 0.1; +R; T DB41.DBD20
          a filtered source   | GAIN   | computed   | L MD4; L 0.5; *R; T MD4; T DB41.DBD20
          bits for a number   | GAIN   | computed   | L MD4; L L#2; *D; T DB41.DBD20
          half of it          | GAIN   | computed   | L MW4; T DB41.DBW22
          an interlock        | MAN_ON | computed   | O M0.0; O I0.0; = DB41.DBX0.1
          an edge             | COM_RST | computed  | A I0.0; FP M0.0; = DB41.DBX0.0
          the OB's own data   | CYCLE  | computed   | L LW6; ITD; T DB41.DBD2
          a timer             | MAN_ON | unknown    | RAW F805; = DB41.DBX0.1
          an unset temp       | GAIN   | unknown    | A M0.0; JNB x; L MD4; T LD30; x: L LD30; T DB41.DBD20
          a computed read     | GAIN   | unknown    | L MD0; LAR1; L D[AR1,0.0]; T DB41.DBD20
          a computed write    | GAIN   | unknown    | L MD0; T LD30; OPN DB41; L 0.0; T DBD[LD30]
          a counted loop      | TI     | copy DB15.DBD24 | L P#16.0; T LD30; L 3; x: T LW34; OPN DB15; L DBD[LD30]; OPN DB41; T DBD[LD30]; L LD30; L L#32; +D; T LD30; L LW34; LOOP x
          past its last round | TD     | unwired    | L P#16.0; T LD30; L 3; x: T LW34; OPN DB41; T DBD[LD30]; L LD30; L L#32; +D; T LD30; L LW34; LOOP x
          an open loop        | TD     | unknown    | L P#16.0; T LD30; L MW0; x: T LW34; OPN DB41; T DBD[LD30]; L LD30; L L#32; +D; T LD30; L LW34; LOOP x
          a loop's result     | GAIN   | unknown    | L 1.0; x: L 2.0; *R; RAW F805; JC x; T DB41.DBD20
          after a while loop  | GAIN   | copy MD4   | x: A I0.0; JC y; L MW0; L 1; +I; T MW0; A I0.1; = I0.0; JU x; y: L MD4; T DB41.DBD20
          """)
  void classifies(String what, String input, String expected, String statements) {
    assertThat(sourceOf(before(statements).feed(ContC.TYPE.variable(input)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TI     | DB15.DBD0:TIME | 1    | 0   | false | L DB15.DBD0; T DB41.DBD24
          TI     | MW4:INT        | 1000 | 0   | false | L MW4; ITD; L L#1000; *D; T DB41.DBD24
          TI     | MW4:INT        | 100  | 0   | false | L 100; L MW4; *I; T DB41.DBD24
          TI     | MW4:WORD       | 1    | 0   | false | L MW4; T DB41.DBD24
          TI     | MD4:REAL       | 60000 | 0  | true  | L MD4; L 60000.0; *R; RND; T DB41.DBD24
          GAIN   | MW4:INT        | 0.1  | -5  | false | L MW4; ITD; DTR; L 10.0; /R; L 5.0; -R; T DB41.DBD20
          GAIN   | MD4:DINT       | 0.1  | 0   | true  | L MD4; L L#10; /D; DTR; T DB41.DBD20
          GAIN   | MD4:REAL       | -0.1 | 10  | false | L 100.0; L MD4; -R; L 0.1; *R; T DB41.DBD20
          GAIN   | MW4:INT        | -1   | 0   | false | L MW4; NEGI; T MW8; L MW8; ITD; DTR; T DB41.DBD20
          MAN_ON | M4.2           | -1   | 1   | false | AN M4.2; = L20.0; A L20.0; = DB41.DBX0.1
          """)
  void suggestsTheSourceWithItsTypeAndScale(
      String input, String address, double factor, double offset, boolean rounds, String code) {
    Feed.Suggestion suggested =
        before(code).feed(ContC.TYPE.variable(input)).suggestion().orElseThrow();
    assertThat(suggested.address()).isEqualTo(Addresses.parse(address));
    assertThat(suggested.scale().factor()).isCloseTo(factor, within(1e-12));
    assertThat(suggested.scale().offset()).isCloseTo(offset, within(1e-12));
    assertThat(suggested.scale().rounds()).isEqualTo(rounds);
  }

  @ParameterizedTest
  @CsvSource({"L ID4", "L 100.0; L MD4; /R", "L MD4; A M0.0; JCN x; NEGR; x:"})
  void suggestsNothingThatAWriteCouldNotInvert(String load) {
    Feed feed = before(load + "; T DB41.DBD20").feed(GAIN);
    assertThat(feed.source()).isPresent();
    assertThat(feed.suggestion()).isEmpty();
  }

  @Test
  void takesConstantsByTheInputsTypeAndSplitsAWordIntoItsSwitches() {
    LoopWiring wiring =
        new MadeProgram()
            .with("OB35", "UC FC3")
            .with("FC3", call(41, 41, "L L#1069547520; T DID20; L 2048; T DIW0; L -5; T DIW14"))
            .trace();
    assertThat(wiring.feed(GAIN).orElseThrow().words()).isEqualTo("a constant in FC3: 1.5");
    assertThat(wiring.feed(ContC.P_SEL).orElseThrow().constant()).hasValue(1);
    assertThat(wiring.feed(ContC.I_SEL).orElseThrow().constant()).hasValue(0);
    assertThat(wiring.feed(ContC.PV_PER).orElseThrow().constant()).hasValue(-5);
    assertThat(wiring.feed(ContC.LMN)).isEmpty();
  }

  @Test
  void tellsTwoInstancesOfAWrapperApartAndFollowsTheirRecords() {
    String member =
        "L DBW[AR2,4.0]; T LW30; OPN DI[LW30]; L DBD[AR2,6.0]; LAR1; CDB; L D[AR1,4.0]; CDB;"
            + "OPN DI[LW204]; T DID[AR2,30.0]; L DBD[AR2,0.0]; T DID[AR2,16.0]";
    String zone = "L MD%d; T DID[AR2,%d.0]; L 15; T DIW[AR2,%d.0]; L P#DBX%d.0; T DID[AR2,%d.0]";
    MadeProgram program =
        new MadeProgram()
            .with("OB35", call(10, 9, ""))
            .with(
                "FB10",
                callMember(20, 2, zone.formatted(100, 2, 6, 40, 8))
                    + callMember(20, 138, zone.formatted(104, 138, 142, 80, 144)))
            .with("FB20", callMember(41, 10, member))
            .controller("FB41", ContC.TYPE, new Location(9, 12))
            .controller("FB41", ContC.TYPE, new Location(9, 148));
    LoopWiring first = program.trace(new Location(9, 12));
    LoopWiring second = program.trace(new Location(9, 148));
    assertThat(first.feed(GAIN).orElseThrow().words()).isEqualTo("copied from DB15.DBD44 (Recipe)");
    assertThat(sourceOf(second.feed(GAIN).orElseThrow())).isEqualTo("copy DB15.DBD84");
    assertThat(sourceOf(second.feed(SP_INT).orElseThrow())).isEqualTo("copy MD104");
    assertThat(second.feed(SP_INT).orElseThrow().via()).containsExactly("DB9.DBD138");
    assertThat(second.calls())
        .singleElement()
        .satisfies(call -> assertThat(call.path()).matches("OB35@\\d+ > FB10@\\d+ > FB20@\\d+"));
  }

  @Test
  void followsTheArgumentsOfTheOwnersFunctions() {
    MadeProgram program =
        before("L DB15.DBW2; T LW30; UC FC7 V30.0 V32.0; L LD32; T DB41.DBD24")
            .with("FC7", "L #W0; ITD; L L#1000; *D; T #D1");
    assertThat(program.feed(TI).words())
        .isEqualTo("converted from the INT in DB15.DBW2 (Recipe): × 1000");
  }

  @Test
  void goesBackThroughOtherObsToTheFirstCellThatKeepsAValue() {
    Feed feed =
        before("")
            .with("OB1", "L MD4; T DB41.DBD20; L DB15.DBD0; T MD4; A I0.0; CC FC2")
            .with("FC2", "L MD40; T DB15.DBD0")
            .with("OB100", "L 1.0; T DB15.DBD0")
            .feed(GAIN);
    assertThat(sourceOf(feed)).isEqualTo("copy DB15.DBD0");
    assertThat(feed.via()).containsExactly("MD4");
    assertThat(feed.writers())
        .containsExactly(new Feed.Writer(id("FC2"), "OB1@28 > FC2@8", "MD40"));
  }

  @Test
  void aValueThatGoesRoundBetweenTwoObsIsNoConstant() {
    MadeProgram program =
        new MadeProgram()
            .with("OB1", "L MD4; T MD0")
            .with("OB35", "L MD0; T MD4; T DB41.DBD20" + CALL + "L 3.0; T MD0");
    assertThat(program.feed(GAIN).type()).isEqualTo(Feed.Type.SELECTED);
  }

  @Test
  void startUpDoesNotWireAnInputAndAnAlarmWritesItSometimes() {
    LoopWiring wiring =
        before("")
            .with("OB100", call(41, 41, "L 3.0; T DID20"))
            .with("OB40", "L 0.0; T DB41.DBD6")
            .trace();
    assertThat(wiring.feed(GAIN).orElseThrow().type()).isEqualTo(Feed.Type.UNWIRED);
    assertThat(wiring.feed(GAIN).orElseThrow().words()).contains("start-up", "OB100");
    assertThat(wiring.feed(SP_INT).orElseThrow().type()).isEqualTo(Feed.Type.SOMETIMES);
  }

  @Test
  void anInputIsWiredIfItIsWrittenWheneverTheControllerIsCalled() {
    LoopWiring wiring =
        new MadeProgram()
            .with("OB35", "A M0.0; JNB x; L MD4; T DB41.DBD20; x: AN M0.0; BEC" + CALL)
            .trace();
    assertThat(sourceOf(wiring.feed(GAIN).orElseThrow())).isEqualTo("copy MD4");
    assertThat(wiring.calls().get(0).conditional()).isTrue();
  }

  @Test
  void blockMovesCopyAndFillRanges() {
    LoopWiring wiring =
        before(
                any(30, 15, 100, 8)
                    + any(40, 41, 20, 12)
                    + "UC SFC20 V30.0 M90.0 V40.0; L 0; T DB15.DBB0"
                    + any(30, 15, 0, 1)
                    + any(40, 41, 6, 4)
                    + "UC SFC21 V30.0 M90.0 V40.0")
            .trace();
    assertThat(sourceOf(wiring.feed(TI).orElseThrow())).isEqualTo("copy DB15.DBD104");
    assertThat(wiring.feed(ContC.TD).orElseThrow().type()).isEqualTo(Feed.Type.UNWIRED);
    assertThat(wiring.feed(SP_INT).orElseThrow().constant()).hasValue(0);
  }

  @Test
  void aControllersOwnCallLeavesItsStaticParametersAndInOutsFree() {
    BlockType type = Catalog.type("TCONT_CP");
    Location at = new Location(58, 0);
    int setpoint = type.variable("SP_INT").offset();
    LoopWiring wiring =
        new MadeProgram()
            .controller("FB58", type, at)
            .with(
                "OB35",
                call(58, 58, "L MD4; T DID" + setpoint) + "L DB58.DBD" + setpoint + "; T MD4")
            .tracer(Progress.NONE)
            .of(type, at);
    assertThat(wiring.feed(type.variable("GAIN")).orElseThrow().type())
        .isEqualTo(Feed.Type.UNWIRED);
    assertThat(wiring.feed(type.variable("SP_INT")).orElseThrow().words())
        .isEqualTo("copied from MD4");
  }
}
