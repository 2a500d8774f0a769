#!/usr/bin/env node
import "../dist/command/tfm.js";
