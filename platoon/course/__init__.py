"""The teaching machinery: a folder for each chapter, and the engines that the chapters use."""
