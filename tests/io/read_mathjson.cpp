#include "tests/io/reading.hpp"

using namespace pisigma::reading;

TEST_CASE("MathJSON is read in all its forms") {
  check_readings(
      {{R"(["Sum", ["At","X",["Add","k",1]], ["Limits","k",1,"n"]])", "sum(X[k + 1], k, 1, n)"},
       {R"({"fn": ["Product", {"sym": "k"}, ["Triple","k",{"num":"1"},"n"]]})",
        "product(k, k, 1, n)"},
       {R"(["Sum", "j", ["Tuple","k",1,"n"], ["Tuple","j",1,"k"]])",
        "sum(sum(j, j, 1, k), k, 1, n)"},
       {R"(["Sum", "j", ["Tuple","j",1,"k"], ["Tuple","k",1,"n"]])",
        "sum(sum(j, j, 1, k), k, 1, n)"},
       {R"(["Subtract", ["Square","x"], ["Negate",["Complex",0,2]]])", "x^2 + 2*I"},
       {R"(["LessEqual", ["Rational",3,4], ["HarmonicSum",1,-2,"n"]])",
        "3/4 <= harmonic_sum(1, -2, n)"},
       {R"(["Sum", ["Multiply","i","e_"], ["Limits","i",1,"n"]])", "sum(i*e, i, 1, n)"}});
}

TEST_CASE("a JSON number never passes through a double") {
  const std::string huge = '1' + std::string(400, '0') + '1';
  check_readings({{R"(["Add", 0.1, 0.2])", "3/10"},
                  {R"(["Add", 9007199254740993, 0])", "9007199254740993"},
                  {"[\"Negate\", " + huge + ']', '-' + huge},
                  {R"({"num": "-12e+6"})", "-12000000"},
                  {R"x({"num": "0.1(6)"})x", "1/6"}});
}

TEST_CASE("a subscripted symbol under its sum is no constant") {
  check_readings({{R"(["Sum", ["Multiply","X_k","X_2k","X_0","x_1"], ["Limits","k",1,"n"]])",
                   "sum(X[k]*X[2*k]*X[0]*x_1, k, 1, n)"},
                  {R"(["Power", "H_k", ["Delimiter", 2]])", "harmonic(k, 2)"}});
  check_refusals("unsupported", {{R"(["Sum", "X_nk", ["Limits","k",1,"n"]])", "X_nk"}});
}

TEST_CASE("malformed MathJSON is refused") {
  check_refusals("syntax", {{R"(["Add", true])", "not a MathJSON expression: true"},
                            {R"(["Add", []])", "not a MathJSON expression"},
                            {R"(["Negate", 1, 2])", "Negate"},
                            {R"(["Sum", "k"])", "limits"},
                            {R"(["Sum", "k", ["Limits", "k", "n"]])", "a limit is missing"},
                            {R"({"num": "1x"})", "not a number"},
                            {R"(["Multiply", "i", "k"])", "ImaginaryUnit in MathJSON, or a param"},
                            {R"(["Add", 1,])", "1:11"},
                            {R"(["Add", 01])", "1:10"}});
  check_refusals("unsupported",
                 {{R"(["Erf", "k"])", "Erf"},
                  {R"(["Sum", "k", ["Limits", "k", 1, "ComplexInfinity"]])", "direction"}});
}
