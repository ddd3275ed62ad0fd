"""What chapters draw with: SVG pictures, tables and charts."""
