package dev.tern.benchmarks;

import java.util.Arrays;

/**
 * What one trial measured. Figures that do not apply are NaN.
 *
 * @param headline in the workload's unit
 */
record Result(double headline, double cpuMicros, double allocatedBytes, double p99Micros) {
  static final String MARK = "result ";

  static Result of(double headline) {
    return new Result(headline, Double.NaN, Double.NaN, Double.NaN);
  }

  static Result parse(String line) {
    double[] figures =
        Arrays.stream(line.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray();
    return new Result(figures[0], figures[1], figures[2], figures[3]);
  }

  String line() {
    return MARK + headline + " " + cpuMicros + " " + allocatedBytes + " " + p99Micros;
  }
}
