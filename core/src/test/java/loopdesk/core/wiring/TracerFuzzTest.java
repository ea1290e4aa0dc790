package loopdesk.core.wiring;

import static loopdesk.core.wiring.MadeProgram.CALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import loopdesk.core.block.ContC;
import org.junit.jupiter.api.Test;

/** Seeded. With {@code -Dloopdesk.fuzz=N} it tries N times as many programs. */
class TracerFuzzTest {
  private static final int TIMES = Integer.getInteger("loopdesk.fuzz", 1);
  private static final List<String> STATEMENTS =
      List.of(
          ("L MD4|L MW6|L 1.5|L 3|L P#DBX20.0|T MD4|T MB5|T LD30|T LW32|L LD30|T DB41.DBD20|"
                  + "L DB41.DBD20|T DB41.DBW0|A M4.1|AN L30.0|O DB41.DBX0.1|= M4.1|S DB41.DBX0.1|"
                  + "FP M5.0|A(|)|O|NOT|SET|+I|/D|*R|DTR|TAK|==I|<R|CDB|LAR1|LAR2|+AR1|T D[AR1,0.0]|"
                  + "L DID[AR2,4.0]|T DBD[LD30]|L #D0|T #D1|OPN DI[LW32]|BEC|JC a|JCN b|JU b|LOOP a|JP c|"
                  + "JC c|UC FC1 V30.0 M4.0|CC FC2 DB20.0|UC FB41|UC FC105 V30.0|"
                  + "UC SFC20 V40.0 M8.0 V50.0|UC SFC21 V50.0 M8.0 V40.0|"
                  + Assembler.any(40, 41, 18, 8)
                  + "|"
                  + Assembler.any(50, 41, 4, 30)
                  + "|"
                  + CALL)
              .split("\\|", -1));

  private static byte[] anyCode(Random random) {
    List<String> lines = new ArrayList<>();
    for (int i = random.nextInt(30); i > 0; i--) {
      lines.add(STATEMENTS.get(random.nextInt(STATEMENTS.size())));
    }
    List.of("a:", "b:", "c:").forEach(label -> lines.add(random.nextInt(lines.size() + 1), label));
    byte[] code = Assembler.assemble(String.join(";", lines) + CALL);
    for (int i = random.nextInt(6) - 3; i > 0; i--) {
      code[random.nextInt(code.length)] = (byte) random.nextInt(256);
    }
    return code;
  }

  @Test
  void anyCodeGetsAnAnswer() {
    Set<Feed.Type> seen = EnumSet.noneOf(Feed.Type.class);
    for (int seed = 0; seed < 80 * TIMES; seed++) {
      Random random = new Random(seed);
      MadeProgram program = new MadeProgram().limitedTo(40_000);
      List.of("OB1", "OB35", "FC1", "FC2").forEach(block -> program.with(block, anyCode(random)));
      LoopWiring wiring = program.trace();
      assertThat(wiring.inputs()).as("seed %d", seed).hasSize(26);
      wiring.inputs().forEach(feed -> seen.add(feed.type()));
    }
    assertThat(seen)
        .contains(Feed.Type.UNWIRED, Feed.Type.SOMETIMES, Feed.Type.COMPUTED, Feed.Type.UNKNOWN);
  }

  @Test
  void everyOpcodeIsRunOrRefused() {
    Random random = new Random(1);
    int understood = 0;
    for (int opcode = 0; opcode < 1 << 16; opcode += TIMES > 1 ? 1 : 1 + random.nextInt(120)) {
      byte[] code = Assembler.assemble("RAW %04X00000000".formatted(opcode));
      Tracer tracer = new MadeProgram().with("OB1", code).tracer((fraction, step) -> {});
      if (Code.decode(code).isPresent()) {
        understood++;
      } else {
        assertThat(tracer.of(ContC.TYPE, MadeProgram.DB41).allCallsKnown()).isFalse();
      }
    }
    assertThat(understood).isGreaterThan(500);
  }

  /** What the tracer claims of a program must be so when the program runs. */
  @Test
  void itsClaimsHoldWhenTheProgramRuns() {
    Set<Feed.Type> seen = EnumSet.noneOf(Feed.Type.class);
    for (int seed = 0; seed < 200 * TIMES; seed++) {
      RandomPlant plant = new RandomPlant(new Random(seed));
      Feed feed = plant.program().feed(ContC.GAIN);
      seen.add(feed.type());
      String why = "seed " + seed + ": " + feed.words() + "\n" + plant;
      if (feed.type() == Feed.Type.UNWIRED) {
        assertThat(plant.gainsAfterWriting(RandomPlant.GAIN, 77)).as(why).allMatch(g -> g == 77);
      } else if (feed.type() == Feed.Type.CONSTANT) {
        assertThat(plant.gainsAfterWriting(RandomPlant.GAIN, 77))
            .as(why)
            .allMatch(gain -> gain == feed.constant().orElseThrow());
      } else if (feed.suggestion().isPresent() && feed.writers().isEmpty()) {
        Feed.Suggestion to = feed.suggestion().orElseThrow();
        assertThat(plant.gainsAfterWriting(to.address().offset() / 4, 77))
            .as(why)
            .allMatch(gain -> gain == 77 * to.scale().factor() + to.scale().offset());
      }
    }
    assertThat(seen)
        .containsAll(
            EnumSet.complementOf(EnumSet.of(Feed.Type.UNKNOWN, Feed.Type.SEEN, Feed.Type.BOUND)));
  }

  private static MadeProgram callsThatMultiply() {
    MadeProgram program = new MadeProgram().with("OB35", "UC FC1" + CALL).with("FC20", "T MD4");
    for (int level = 1; level < 20; level++) {
      program.with("FC" + level, ("UC FC" + (level + 1) + ";").repeat(10));
    }
    return program;
  }

  @Test
  void aProgramTooLargeToTraceIsUnknown() {
    LoopWiring wiring = callsThatMultiply().limitedTo(100_000).trace();
    assertThat(wiring.inputs()).extracting(Feed::type).containsOnly(Feed.Type.UNKNOWN);
    assertThat(wiring.notes()).singleElement().asString().contains("too large");
  }

  @Test
  void aChainTooLongToFollowIsUnknown() {
    StringBuilder chain = new StringBuilder("L MD0; T DB41.DBD20;");
    for (int cell = 0; cell < 2000; cell += 4) {
      chain.append("L MD%d; L 2.0; *R; NEGR; T MD%d;".formatted(cell + 4, cell));
    }
    assertThat(MadeProgram.before(chain.toString()).feed(ContC.GAIN).type())
        .isEqualTo(Feed.Type.UNKNOWN);
  }

  @Test
  void tracingCanBeCancelled() {
    assertThatThrownBy(
            () ->
                callsThatMultiply()
                    .tracer(
                        (fraction, step) -> {
                          throw new CancellationException();
                        }))
        .isInstanceOf(CancellationException.class);
  }
}
