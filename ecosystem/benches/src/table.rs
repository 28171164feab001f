//! Prints Markdown tables, a row at a time.

/// A table whose rows are some labels and then some figures.
pub struct Table {
    /// It is printed with the first row, so that a table without rows leaves no trace.
    heading: Option<String>,
    labels: usize,
    counted: Vec<Vec<Option<f64>>>,
}

impl Table {
    pub fn new(title: &str, labels: &[&str], figures: &[&str]) -> Self {
        let names = [labels, figures].concat().join(" | ");
        let rule = "---|".repeat(labels.len()) + &"--:|".repeat(figures.len());
        let heading = Some(format!("\n{title}\n\n| {names} |\n|{rule}"));
        Table { heading, labels: labels.len(), counted: Vec::new() }
    }

    /// Prints a row, unless it has no figure. A `counted` row goes into the mean.
    pub fn row(&mut self, labels: &[&str], figures: Vec<Option<f64>>, counted: bool) {
        if figures.iter().all(Option::is_none) {
            return;
        }
        if let Some(heading) = self.heading.take() {
            println!("{heading}");
        }
        let cell = |figure: &Option<f64>| figure.map_or("-".to_owned(), |n| format!("{n:.2}"));
        let cells: Vec<String> = figures.iter().map(cell).collect();
        println!("| {} | {} |", labels.join(" | "), cells.join(" | "));
        if counted {
            self.counted.push(figures);
        }
    }

    /// Ends the table with each column's geometric mean.
    pub fn mean(mut self) {
        let [first, _, ..] = &self.counted[..] else { return };
        let mean = |column: usize| {
            let logs: Vec<f64> =
                self.counted.iter().filter_map(|row| row[column]).map(f64::ln).collect();
            (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
        };
        let means: Vec<Option<f64>> = (0..first.len()).map(mean).collect();
        let mut labels = vec![""; self.labels];
        labels[0] = "geometric mean";
        self.row(&labels, means, false);
    }
}
