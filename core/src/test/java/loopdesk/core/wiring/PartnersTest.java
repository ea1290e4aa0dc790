package loopdesk.core.wiring;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import loopdesk.core.base.Progress;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.plc.Location;
import loopdesk.core.source.Partners;
import loopdesk.core.step7.Found;
import org.junit.jupiter.api.Test;

/** Two PIDs in DB19 and DB21, and two output stages in DB20 and DB22. */
class PartnersTest {
  private static final List<Found> ALL =
      List.of(
          found("MODULAR_PID", 19, 0),
          found("LMNGEN_C", 20, 0),
          found("MODULAR_PID", 21, 0),
          found("LMNGEN_C", 22, 0));

  private static Found found(String type, int db, int offset) {
    return Found.of(
        Catalog.type(type).create(), new Location(db, offset), false, Found.Certainty.CERTAIN);
  }

  /** With this before the calls of all four. */
  private static Partners traced(String statements) {
    MadeProgram program = new MadeProgram();
    StringBuilder code = new StringBuilder(statements);
    for (Found each : ALL) {
      int fb = each.type().name().equals("MODULAR_PID") ? 19 : 13;
      program.with(
          "FB" + fb,
          new Program.Open(
              () -> {
                throw new AssertionError("A controller's code was read");
              }));
      program.controller("FB" + fb, each.type(), each.location());
      code.append(Assembler.call(fb, each.location().db(), ""));
    }
    Tracer tracer = program.with("OB35", code.toString()).tracer(Progress.NONE);
    return new Partners(
        ALL,
        ALL.stream().collect(toMap(each -> each, each -> tracer.of(each.type(), each.location()))));
  }

  private static List<Integer> partnerDbs(Partners partners) {
    return partners.controllers().stream()
        .map(each -> partners.of(each).map(other -> other.location().db()).orElse(0))
        .toList();
  }

  @Test
  void theCodeDecidesAndNotTheNumbers() {
    Partners partners =
        traced(
            "L DB19.DBD68; T DB22.DBD28; L DB20.DBD52; T DB21.DBD40; L MD0; T DB19.DBD4; L MD4; T DB22.DBD68");
    assertThat(partnerDbs(partners)).containsExactly(22, 21, 20, 19);
    Partners.Opened opened = partners.open(Path.of("plant.s7p"), ALL.get(3));
    assertThat(opened.loop().type().name()).isEqualTo("MODULAR_LOOP");
    assertThat(List.of("pid.GAIN", "out.LMN", "PV", "SP"))
        .map(name -> opened.loop().addressOf(opened.loop().type().variable(name)))
        .containsExactly("DB19.DBD8", "DB22.DBD44", "DB19.DBD4", "");
    assertThat(opened.loop().unfree()).contains(opened.loop().type().variable("out.MAN"));
  }

  @Test
  void aMastersOutputThatLeadsToTheSlavesErrorIsNoConnection() {
    assertThat(partnerDbs(traced("L DB20.DBD52; T DB21.DBD0; L DB20.DBD44; T DB19.DBD0")))
        .containsOnly(0);
  }

  @Test
  void aPidThatFeedsTwoStagesHasNoPartner() {
    assertThat(partnerDbs(traced("L DB19.DBD68; T DB20.DBD28; T DB22.DBD28"))).containsOnly(0);
  }

  @Test
  void beingTheOnlyTwoAndNeighboursIsNotEnough() {
    List<Found> two = List.of(found("MODULAR_PID", 50, 0), found("LMNGEN_C", 50, 112));
    assertThat(partnerDbs(new Partners(two, Map.of()))).containsOnly(0);
  }
}
