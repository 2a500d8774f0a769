#!/usr/bin/env node
// The command of an install from git. scripts/prepare.js makes the bundle.
import "../dist/tfm.js";
