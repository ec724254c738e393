package dev.tern.benchmarks;

import java.util.Locale;
import java.util.Map;

/** Draws Tern's advantage on each workload as SVG bars, on a logarithmic scale. */
final class Chart {
  private static final int ROW = 24;
  private static final int TOP = 40;
  private static final int PARITY = 340;
  private static final int PER_DOUBLING = 90;

  private Chart() {}

  static String of(Map<String, Double> advantages) {
    int bottom = TOP + ROW * advantages.size();
    StringBuilder svg = new StringBuilder();
    add(svg, "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 780 %d'", bottom + 10);
    add(svg, " font-family='sans-serif' font-size='13'>");
    add(svg, "<rect width='100%%' height='100%%' fill='#fff'/>");
    add(svg, "<text x='%d' y='22' font-weight='bold'>", PARITY);
    add(svg, "Times better than OkHttp (logarithmic)</text>");
    int y = TOP;
    for (Map.Entry<String, Double> row : advantages.entrySet()) {
      double width = PER_DOUBLING * Math.log(row.getValue()) / Math.log(2);
      add(svg, "<text x='8' y='%d'>%s</text>", y + 14, row.getKey());
      add(svg, "<rect x='%.1f' y='%d' height='18'", PARITY + Math.min(width, 0), y);
      add(svg, " width='%.1f' fill='%s'/>", Math.abs(width), width < 0 ? "#c2410c" : "#0e7490");
      add(svg, "<text x='%.1f' y='%d'>", PARITY + Math.max(width, 0) + 6, y + 14);
      add(svg, "%.2f×</text>", row.getValue());
      y += ROW;
    }
    add(svg, "<path d='M%d %dV%d' stroke='#333'/></svg>", PARITY, TOP - 6, bottom);
    return svg.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void add(StringBuilder svg, String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values))
        .append(format.endsWith("/>") ? "\n" : "");
  }
}
