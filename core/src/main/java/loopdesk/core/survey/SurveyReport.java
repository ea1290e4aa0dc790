package loopdesk.core.survey;

import static loopdesk.core.report.Html.tag;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.health.Diagnosis;
import loopdesk.core.health.Exhibits;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.report.Figures;
import loopdesk.core.report.Html;
import org.jspecify.annotations.Nullable;

/**
 * A survey as one HTML file that needs no other and runs no script.
 *
 * @param earlier the survey to compare with, if any
 */
@Internal
public record SurveyReport(String title, Survey survey, @Nullable Survey earlier) {
  private static final Texts TEXT = Texts.of("survey");

  /** The charts of more loops would make a file that no browser likes. */
  private static final int MOST_WITH_CHARTS = 40;

  public void write(Path file) {
    UserFiles.write(file, html().getBytes(StandardCharsets.UTF_8));
  }

  public String html() {
    List<LoopHealth> ranked = survey.ranked();
    StringBuilder body =
        new StringBuilder(tag("p", survey.summary())).append(Html.table(overview(ranked)));
    if (earlier != null && !Development.missing(survey, earlier).isEmpty()) {
      body.append(
          tag("p", TEXT.get("missing", String.join(", ", Development.missing(survey, earlier)))));
    }
    for (SharedCycle cycle : survey.shared()) {
      body.append(tag("h2", TEXT.get("shared"))).append(tag("p", cycle.describe())).append("<ol>");
      cycle
          .suspects()
          .forEach(
              one -> body.append(tag("li", one.name() + ": " + String.join(" ", one.reasons()))));
      body.append("</ol>\n");
    }
    if (!survey.cascades().isEmpty()) {
      body.append(tag("h2", TEXT.get("cascades")));
      survey.cascades().forEach(link -> body.append(tag("p", link.describe())));
    }
    for (int i = 0; i < ranked.size(); i++) {
      section(ranked.get(i), i < MOST_WITH_CHARTS, body);
    }
    return Html.page(
        TEXT.get("report.title", title), body + tag("footer", TEXT.get("report.footer")));
  }

  private Figures overview(List<LoopHealth> ranked) {
    List<String> headings =
        new ArrayList<>(
            List.of(TEXT.get("column.loop"), TEXT.get("column.health"), TEXT.get("column.advice")));
    if (earlier != null) {
      headings.add(TEXT.get("column.change"));
    }
    return new Figures(
        headings,
        ranked.stream()
            .map(
                loop ->
                    new Figures.Line(
                        loop.name(),
                        earlier == null
                            ? List.of(loop.verdict(), loop.advice())
                            : List.of(
                                loop.verdict(),
                                loop.advice(),
                                Development.of(loop, earlier).course().label()),
                        ""))
            .toList());
  }

  private void section(LoopHealth loop, boolean charts, StringBuilder body) {
    body.append(tag("h2", loop.name() + ": " + loop.verdict()));
    for (Diagnosis one : loop.diagnoses()) {
      body.append("<p>")
          .append(tag("b", one.title() + ". "))
          .append(
              tag(
                  "span",
                  one.message()
                      + " "
                      + one.cause().advice()
                      + " "
                      + TEXT.get("settle", one.cause().test())))
          .append("</p>\n");
    }
    if (earlier != null) {
      body.append(tag("p", Development.of(loop, earlier).describe()));
    }
    loop.stretches()
        .forEach(period -> body.append(tag("p", TEXT.get("tunable", Displays.show(loop, period)))));
    body.append(Html.table(Displays.figures(loop)));
    Exhibits exhibits = loop.exhibits();
    if (charts) {
      body.append(Html.figure(Displays.whole(loop)));
    }
    if (charts && exhibits != null && loop.isFaulty()) {
      body.append(Html.figure(Displays.detail(loop, exhibits)))
          .append(Html.sideBySide(Displays.phase(exhibits), Displays.spectrum(exhibits)));
    }
  }
}
