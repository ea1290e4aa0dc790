package loopdesk.core.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.tuning.Comparison;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TunedBlock;

/**
 * The commissioning report: one HTML file that needs no other, runs no script and prints on A4.
 *
 * @param warnings of the import and the fit
 */
public record Report(
    Subject subject, Recording recording, Proposal proposal, Units units, List<String> warnings) {
  /**
   * What a report is about.
   *
   * @param appliedTo where the parameters were written; empty if they were not
   */
  public record Subject(
      String title, String block, String source, String input, String output, String appliedTo) {}

  private static final Texts TEXT = Texts.of("report");
  private static final int WIDTH = 720;
  static final String STYLE =
      """
      @page { size: A4; margin: 16mm; }
      body { font: 10.5pt/1.4 system-ui, sans-serif; color: #1f2328; background: white; max-width: 180mm; margin: 1em auto; }
      h1 { font-size: 17pt; margin: 0 0 .4em; overflow-wrap: anywhere; }
      h2 { font-size: 12.5pt; margin: 1.2em 0 .4em; border-bottom: 1px solid #999; break-after: avoid; }
      table { border-collapse: collapse; margin: .5em 0; }
      table, figure { break-inside: avoid; }
      figure { margin: .6em 0; }
      th, td { padding: .12em 1.4em .12em 0; text-align: left; border-bottom: 1px solid #ddd; overflow-wrap: anywhere; }
      tbody th { font-weight: normal; color: #444; }
      .facts th { white-space: nowrap; vertical-align: top; }
      .facts td { white-space: pre-line; }
      li { color: #7d4e00; }
      .sign td { width: 60mm; padding-top: 2.6em; border-bottom: 1px solid #333; }
      .sign th { font-weight: normal; border: 0; }
      footer { margin-top: 1.5em; font-size: 8.5pt; color: #555; }
      svg { display: block; width: 100%; }
      svg text { font-size: 10.5px; fill: #333; }
      svg .title { font-weight: bold; font-size: 12px; }
      svg rect { fill: none; stroke: #888; }
      .grid { stroke: #e4e4e4; }
      .line { fill: none; stroke-width: 1.6; stroke-linejoin: round; }
      .measured { stroke: #8c959f; stroke-width: 1; }
      .model, .proposed { stroke: #0969da; }
      .input { stroke: #1a7f37; }
      .present { stroke: #bc4c00; stroke-dasharray: 6 3; }
      .guide { stroke: #333; stroke-width: .8; stroke-dasharray: 2 3; }
      """;

  public void write(Path file) {
    UserFiles.write(file, html().getBytes(StandardCharsets.UTF_8));
  }

  public String html() {
    return html(Map.of(), "");
  }

  /** With facts about the loop above its own, and what was measured on it below them. */
  String html(Map<String, String> about, String measured) {
    Identification fit = proposal.fit();
    Comparison comparison = proposal.comparison();
    List<String> notes =
        Stream.of(warnings, proposal.cautions(), proposal.restraints())
            .flatMap(List::stream)
            .toList();
    Map<String, String> facts = new LinkedHashMap<>(about);
    facts().forEach(facts::putIfAbsent);
    StringBuilder html = new StringBuilder(table(facts)).append(measured);
    if (!notes.isEmpty()) {
      html.append(tag("h2", TEXT.get("report.warnings")))
          .append(
              notes.stream()
                  .map(note -> tag("li", note))
                  .collect(Collectors.joining("", "<ul>\n", "</ul>\n")));
    }
    html.append(tag("h2", TEXT.get("report.parameters")))
        .append(
            table(Figures.ofParameters(comparison).and(Figures.ofBehaviour(comparison, units))));
    html.append(tag("h2", TEXT.get("report.model", Figures.kind(fit))))
        .append(table(Figures.ofModel(fit, units)));
    html.append(
            tag(
                "p",
                TEXT.get(fit.freeState() ? "report.freeState" : "report.atRest", fit.used().size())
                    + (fit.evidence().predicted() ? " " + TEXT.get("report.predicted") : "")))
        .append(figure(Charts.ofFit(recording, fit, subject.input(), subject.output())));
    html.append(tag("h2", TEXT.get("report.responses")))
        .append(tag("p", simulatedWith(comparison)));
    html.append(figure(Charts.ofSetpointStep(comparison, units)))
        .append(figure(Charts.ofLoadStep(comparison, units)))
        .append(figure(Charts.ofBode(comparison)));
    html.append(tag("h2", TEXT.get("report.rules"))).append(table(proposal.rules()));
    return signed(
        subject.title(),
        html,
        TEXT.get(measured.isEmpty() ? "report.footer" : "report.footer.measured"));
  }

  /** The whole file, which ends with room for a signature. */
  static String signed(String title, StringBuilder html, String footer) {
    html.append("<table class=\"sign\"><tr><td></td><td></td><td></td></tr><tr>");
    Stream.of("report.name", "report.date", "report.signature")
        .forEach(key -> html.append(tag("th", TEXT.get(key))));
    html.append("</tr></table>\n").append(tag("footer", footer));
    return Html.page(TEXT.get("report.title", title), html.toString());
  }

  static String table(Map<String, String> facts) {
    return facts.entrySet().stream()
        .map(fact -> "<tr>" + tag("th", fact.getKey()) + tag("td", fact.getValue()) + "</tr>\n")
        .collect(Collectors.joining("", "<table class=\"facts\"><tbody>\n", "</tbody></table>\n"));
  }

  static String now() {
    return LocalDateTime.now(ZoneId.systemDefault())
        .format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT));
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(TEXT.get("fact.block"), subject.block());
    facts.put(TEXT.get("fact.data"), subject.source());
    facts.put(TEXT.get("fact.signals"), subject.input() + " → " + subject.output());
    facts.put(TEXT.get("fact.method"), proposal.method());
    facts.put(TEXT.get("fact.verdict"), Consent.of(proposal).summary(proposal.fit()));
    facts.put(
        TEXT.get("fact.state"),
        subject.appliedTo().isEmpty()
            ? TEXT.get("fact.proposal")
            : TEXT.get("fact.applied", subject.appliedTo()));
    facts.put(TEXT.get("fact.made"), now());
    return facts;
  }

  /** Says which code, cycle and limits the responses were simulated with. */
  public static String simulatedWith(Comparison comparison) {
    TunedBlock block = comparison.proposed().block();
    return TEXT.get(
        comparison.usesOwnCode() ? "simulated.own" : "simulated.standIn",
        block.type().name(),
        Numbers.showSeconds(block.cycle()),
        block.outputLow(),
        block.outputHigh());
  }

  static String table(Figures figures) {
    StringBuilder html = new StringBuilder("<table><thead><tr>");
    figures.headings().forEach(heading -> html.append(tag("th", heading)));
    html.append("</tr></thead><tbody>\n");
    for (Figures.Line line : figures.lines()) {
      html.append("<tr>").append(tag("th", line.name()));
      line.values().forEach(value -> html.append(tag("td", value)));
      html.append("</tr>\n");
    }
    return html.append("</tbody></table>\n").toString();
  }

  static String figure(List<Chart> pair) {
    return "<figure>\n"
        + Svg.of(pair.get(0), WIDTH, 190)
        + Svg.of(pair.get(1), WIDTH, 125)
        + "</figure>\n";
  }

  static String tag(String name, String text) {
    return "<" + name + ">" + escape(text) + "</" + name + ">";
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
