export default {
  // This app lies inside the library's checkout, whose lockfile and ESLint rules are not its own.
  outputFileTracingRoot: import.meta.dirname,
  eslint: { ignoreDuringBuilds: true },
};
