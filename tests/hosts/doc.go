// Package hosts tests widgets in other people's pages: under React and Vue, with TypeScript, and while their program is
// still on its way. It runs the recipes of the manual. What package.json lists is installed with npm on first use.
package hosts
